# Unsplittable flow: local ratio against greedy on chains, and greedy on rings and a backbone network.
name: unsplittable-flow
seed: 1
repeats: 4
time_limit: 10s
cases:
  - name: chains, narrow requests
    problem: ufp
    network: {generate: chain, nodes: 25, capacity: 100}
    requests: {generate: random-pairs, count: [40, 100], weight: {min: 1, max: 100}, demand: {min: 1, max: 50}}
    methods: [greedy, chain-local-ratio]
  - name: chains, requests of any width
    problem: ufp
    network: {generate: chain, nodes: 25, capacity: 100}
    requests: {generate: random-pairs, count: [40, 100], weight: {min: 1, max: 100}, demand: {min: 1, max: 100}}
    methods: [greedy, chain-local-ratio]
  - name: chains, unit demands
    problem: ufp
    network: {generate: chain, nodes: 25, capacity: 8}
    requests: {generate: random-pairs, count: 100, weight: {min: 1, max: 100}}
    methods: [greedy, chain-local-ratio, chain-flow]
  - name: rings
    problem: ufp
    network: {generate: ring, nodes: 12, capacity: {min: 10, max: 30}}
    requests: {generate: random-pairs, count: 30, weight: {min: 1, max: 20}, demand: {min: 1, max: 10}}
    methods: [greedy]
  - name: polska
    problem: ufp
    network: {from: sndlib/polska, capacity: 10}
    requests: {generate: random-pairs, count: 25, weight: {min: 1, max: 20}, demand: {min: 1, max: 8}}
    methods: [greedy]

# Path coloring on trees of rings, and on the chains, rings and trees that lead up to them, against the optimum.
name: trees-of-rings
seed: 1
repeats: 2
time_limit: 10s
# Each row of a method outside its theorem, such as degree-6 at degree 8, says not-applicable.
methods:
  - first-fit
  - dsatur
  - tree-of-rings-first-fit
  - tree-of-rings-3l
  - tree-of-rings-2.75
  - tree-of-rings-degree-6
  - tree-of-rings-degree-8
  - tree-of-rings-degree-10
cases:
  - name: random paths
    problem: min-pc
    network: {generate: tree-of-rings, rings: 12, max_degree: [4, 6, 8, 10]}
    requests: {generate: random-paths, count: 150, max_load: [4, 8, 12]}
  - name: dense hubs
    instance: {generate: dense-hubs, degree: [6, 8, 10, 14], load: [4, 8], hubs: 2, pattern: [triples, dense-triples]}
  - name: five-ring hubs
    instance: {generate: dense-hubs, degree: 10, load: [4, 8], hubs: 2, pattern: five-rings}
  - name: bidirected
    problem: min-pc
    network: {generate: tree-of-rings, rings: 12, direction: bidirected}
    requests: {generate: random-paths, count: 150, max_load: [4, 8]}
    methods: [first-fit, dsatur, tree-of-rings-first-fit, tree-of-rings-3l]
  - name: free routes
    problem: min-rpc
    network: {generate: tree-of-rings, rings: [1, 4]}
    requests: {generate: random-pairs, count: [10, 20]}
    methods: [first-fit, cut-one-link, tree-of-rings-min-load]
  - name: chains with several fibers
    problem: min-pmc
    network: {generate: chain, nodes: 20, fibers: {min: 1, max: 4}}
    requests: {generate: random-pairs, count: 60}
    methods: [first-fit, chain-sweep]
  - name: rings
    problem: min-pc
    network: {generate: ring, nodes: 12}
    requests: {generate: random-paths, count: 60, max_load: [4, 12]}
    methods: [first-fit, dsatur, ring-tucker, tree-of-rings-3l, tree-of-rings-degree-6]
  - name: trees
    problem: min-pc
    network: {generate: tree, nodes: 20, depth: 2}
    requests: {generate: random-paths, count: 120, max_load: [4, 12]}
    methods: [first-fit, dsatur, tree-edge-coloring]

  - name: tight, 3L on trees of rings
    repeats: 1
    instance: {generate: tight-tree-of-rings, load: [2, 3, 8]}
  - name: tight, 2L − 1 on rings
    repeats: 1
    instance: {generate: tight-ring, load: [2, 3, 8]}
    methods: [first-fit, ring-tucker]
  - name: tight, 3ω/2 on rings
    repeats: 1
    instance: {generate: tight-pentagon, load: [2, 3, 6]}
    methods: [first-fit, ring-tucker]
  - name: tight, 3L/2 on trees
    repeats: 1
    instance: {generate: tight-tree, load: [2, 3, 8]}
    methods: [first-fit, tree-edge-coloring]
  - name: tight, 5L/4 on bidirected trees
    repeats: 1
    instance: {generate: tight-bidirected-tree, load: [2, 4, 8]}
    methods: [first-fit, dsatur]

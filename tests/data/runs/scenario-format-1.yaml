format: 1
name: sample
seed: 7
time_limit: 20s
methods: [first-fit, ring-tucker, greedy]
cases:
  - name: ring
    problem: min-pc
    network: {generate: ring, nodes: 5}
    requests: {generate: random-paths, count: [4, 6]}
  - name: "=flow"
    methods: [greedy, {name: exact, options: {theorems: false}}]
    instance:
      problem: ufp
      network: {links: [{ends: [NO, "010"], capacity: 0.3}]}
      requests:
        - {source: NO, target: "010", demand: 0.1, weight: 0.1}
        - {source: NO, target: "010", demand: 0.2, weight: 0.2}
        - {source: NO, target: "010", demand: 0.25, weight: 0.29}

# The most weight on rings: where cutting a link wins, where matching pairs wins, and how iterative greedy compares.
name: rings
seed: 1
repeats: 4
time_limit: 10s
cases:
  # With few requests per color, most colors hold a pair, and the matching is hard to beat.
  - name: routing and coloring
    problem: max-rpc
    colors: [2, 4]
    network: {generate: ring, nodes: [6, 16]}
    requests: {generate: random-pairs, count: [10, 30], weight: {min: 1, max: 20}}
    methods: [greedy, iterative-greedy, ring-cut, ring-match, ring-cut-or-match]
  - name: fixed paths
    problem: max-pc
    colors: 3
    network: {generate: ring, nodes: 16, direction: [undirected, bidirected]}
    requests: {generate: random-paths, count: 40, weight: {min: 1, max: 20}}
    methods: [greedy, iterative-greedy]
  - name: disjoint paths
    problem: medp
    routing: [free, shortest]
    network: {generate: ring, nodes: 16, direction: [undirected, bidirected]}
    requests: {generate: random-pairs, count: 40, weight: {min: 1, max: 20}}
    methods: [greedy, ring-disjoint-paths]

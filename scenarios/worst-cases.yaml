# The worst instance that `wavepath hunt` found for each approximation guarantee.
name: worst-cases
time_limit: 30s
cases:
  - name: chain-local-ratio
    methods: [chain-local-ratio]
    instance:
      problem: ufp
      network:
        direction: undirected
        links:
          - {ends: [B, A], capacity: 2}
          - {ends: [B, C], capacity: 2}
      requests:
        - {source: C, target: B, demand: 2}
        - {source: A, target: B, count: 2}
  - name: cut-one-link, a ring
    methods: [cut-one-link]
    instance:
      problem: min-rpc
      network:
        direction: undirected
        links:
          - [A, B]
          - [C, A]
          - [B, C]
      requests:
        - {source: A, target: C}
        - {source: C, target: A}
  - name: cut-one-link, a tree of rings
    methods: [cut-one-link]
    instance:
      problem: min-rpc
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [B, D]
          - [D, E]
          - [C, A]
          - [E, B]
      requests:
        - {source: A, target: D}
        - {source: D, target: C}
        - {source: C, target: A}
  - name: depth-2
    methods: [depth-2]
    instance:
      problem: medp
      network:
        direction: undirected
        links:
          - [B, C]
          - [B, A]
          - [C, D]
      requests:
        - {source: C, target: D}
        - {source: B, target: A}
  - name: depth-3
    methods: [depth-3]
    instance:
      problem: call-control
      network:
        direction: undirected
        links:
          - [C, D]
          - [C, B]
          - [E, F]
          - [D, E]
          - {ends: [B, A], capacity: 0}
      requests:
        - {path: [B, C]}
        - {path: [E, F]}
        - {path: [D, E]}
  - name: iterative-greedy
    methods: [iterative-greedy]
    instance:
      problem: max-pmc
      colors: 1
      network:
        direction: undirected
        links:
          - [A, B]
          - [C, D]
          - [C, E]
          - [B, C]
          - [F, G]
          - {ends: [A, F], fibers: 2}
      requests:
        - {path: [C, D], weight: 2}
        - {path: [C, B], weight: 2}
        - {path: [B, A, F, G], weight: 2}
        - {path: [A, B]}
  - name: odd-spider
    methods: [odd-spider]
    instance:
      problem: min-pmc
      network:
        direction: undirected
        links:
          - {ends: [A, B], fibers: 3}
      requests:
        - {path: [B, A], count: 2}
        - {path: [A, B]}
  - name: ring-cut
    methods: [ring-cut]
    instance:
      problem: max-rpc
      colors: 1
      network:
        direction: undirected
        links:
          - [A, B]
          - [C, A]
          - [B, C]
      requests:
        - {source: B, target: A, count: 2}
  - name: ring-cut-or-match
    methods: [ring-cut-or-match]
    instance:
      problem: max-rpc
      colors: 1
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [C, A]
      requests:
        - {source: A, target: C}
        - {source: B, target: A}
        - {source: C, target: B}
  - name: ring-tucker
    methods: [ring-tucker]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - [A, B]
          - [C, A]
          - [B, C]
      requests:
        - {path: [C, A]}
        - {path: [B, C, A]}
        - {path: [A, B]}
        - {path: [B, C, A]}
        - {path: [A, C, B]}
        - {path: [A, B], count: 2}
        - {path: [B, A]}
        - {path: [B, C, A]}
        - {path: [B, A]}
        - {path: [B, C, A]}
        - {path: [A, C, B], count: 2}
        - {path: [B, C, A], count: 2}
        - {path: [A, B], count: 2}
        - {path: [A, C, B]}
        - {path: [A, B]}
        - {path: [B, A]}
        - {path: [A, C, B]}
        - {path: [B, C, A]}
        - {path: [A, B]}
        - {path: [A, C, B]}
        - {path: [A, B]}
        - {path: [B, C, A]}
        - {path: [A, B], count: 2}
        - {path: [B, A]}
        - {path: [A, B]}
  - name: tree-edge-coloring
    methods: [tree-edge-coloring]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - ["0", "4"]
          - ["0", "16"]
          - ["0", "15"]
          - ["0", "18"]
          - ["0", "13"]
      requests:
        - {source: "4", target: "13"}
        - {source: "4", target: "15"}
        - {source: "0", target: "13"}
        - {source: "16", target: "0"}
        - {source: "13", target: "0"}
        - {source: "13", target: "4"}
        - {source: "16", target: "0"}
        - {source: "13", target: "16"}
        - {source: "16", target: "4"}
        - {source: "0", target: "18"}
        - {source: "0", target: "16"}
        - {source: "13", target: "4"}
        - {source: "16", target: "4"}
  - name: tree-of-rings-2.75
    methods: [tree-of-rings-2.75]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [C, A]
      requests:
        - {path: [B, C]}
        - {path: [B, A]}
        - {path: [C, A]}
  - name: tree-of-rings-3l, undirected links
    methods: [tree-of-rings-3l]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [C, A]
      requests:
        - {path: [B, A]}
        - {path: [C, A]}
        - {path: [C, B]}
  - name: tree-of-rings-3l, bidirected links
    methods: [tree-of-rings-3l]
    instance:
      problem: min-pc
      network:
        direction: bidirected
        links:
          - [A, B]
          - [C, A]
          - [B, C]
      requests:
        - {path: [B, C]}
        - {path: [B, A]}
        - {path: [B, C]}
        - {path: [B, A]}
        - {path: [C, A]}
        - {path: [C, B]}
        - {path: [A, B]}
        - {path: [C, B]}
        - {path: [A, C]}
        - {path: [C, A]}
  - name: tree-of-rings-degree-10
    methods: [tree-of-rings-degree-10]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - [A, B]
          - [C, A]
          - [B, C]
      requests:
        - {path: [B, A]}
        - {path: [B, C]}
        - {path: [A, C]}
  - name: tree-of-rings-degree-6
    methods: [tree-of-rings-degree-6]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [C, A]
      requests:
        - {path: [C, A]}
        - {path: [C, B]}
  - name: tree-of-rings-degree-8
    methods: [tree-of-rings-degree-8]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [C, A]
      requests:
        - {path: [B, A]}
        - {path: [A, C]}
        - {path: [C, B]}
  - name: tree-of-rings-first-fit, undirected links
    methods: [tree-of-rings-first-fit]
    instance:
      problem: min-pc
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [D, B]
          - [E, F]
          - [C, D]
          - [G, H]
          - [H, A]
          - [F, B]
          - [B, G]
          - [B, E]
      requests:
        - {path: [B, C]}
        - {path: [F, B, A]}
        - {path: [C, B, E, F]}
        - {path: [G, B]}
        - {path: [D, B, F, E]}
        - {path: [B, A, H, G]}
        - {path: [D, B, G, H]}
  - name: tree-of-rings-first-fit, bidirected links
    methods: [tree-of-rings-first-fit]
    instance:
      problem: min-pc
      network:
        direction: bidirected
        links:
          - [A, B]
          - [A, C]
          - [D, E]
          - [F, D]
          - [E, G]
          - [G, C]
          - [E, F]
          - [A, H]
          - [I, A]
          - [H, J]
          - [J, A]
          - [C, E]
          - [B, I]
          - [C, K]
          - [K, A]
      requests:
        - {path: [E, C, K, A, B]}
        - {path: [B, A, C, G]}
        - {path: [D, F, E, C, A, I]}
        - {path: [B, A, I]}
        - {path: [K, A, J, H]}
        - {path: [J, H, A, K, C, G, E, D, F]}
  - name: tree-of-rings-min-load
    methods: [tree-of-rings-min-load]
    instance:
      problem: min-rpc
      network:
        direction: undirected
        links:
          - [A, B]
          - [B, C]
          - [C, A]
      requests:
        - {source: A, target: C}
        - {source: B, target: A}
        - {source: C, target: B}
  - name: tree-primal-dual
    methods: [tree-primal-dual]
    instance:
      problem: medp
      network:
        direction: undirected
        links:
          - [B, A]
          - [D, E]
          - [D, C]
          - [C, B]
      requests:
        - {source: D, target: B}
        - {source: D, target: C}
        - {source: C, target: B}

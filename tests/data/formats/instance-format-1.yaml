# Every key of format 1. Later versions must go on reading this file.
format: 1
name: triangle
problem: max-rpc
colors: 2
routing: shortest
network:
  name: north
  direction: bidirected
  nodes:
    - {name: Malmö, x: 13.0, y: 55.6}
    - NO
    - 007
    - alone
  links:
    - [Malmö, NO]
    - {ends: [NO, 007], fibers: 2, capacity: 2.5}
    - [007, Malmö]
requests:
  - {source: Malmö, target: 007, weight: 1.5, demand: 1/3}
  - {path: [Malmö, NO, 007], count: 3}

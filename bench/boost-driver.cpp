// The cheapest ng-path under a capacity, by Boost's r_c_shortest_paths. Compile with -DNODES=<most nodes>.
// Reads: seconds allowed, nodes, capacity; then for each node its demand, its ng-set (size first) and its arc costs.
// Writes: the CPU seconds taken, and the cost unless time ran out.
#include <bitset>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/r_c_shortest_paths.hpp>
#include <ctime>
#include <iostream>

using Nodes = std::bitset<NODES>;
struct Node { int demand = 0; Nodes remembered; };
struct Arc { int index; long cost; };
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, Node, Arc>;
using Edge = Graph::edge_descriptor;

struct Label {
  long cost = 0;
  int load = 0;
  Nodes memory;
  // In order of load, a label is extended only after those that could dominate it.
  bool operator<(const Label& other) const { return load != other.load ? load < other.load : cost < other.cost; }
  bool operator==(const Label& other) const { return load == other.load && cost == other.cost; }
};

struct Extend {
  int capacity;
  size_t sink;
  bool operator()(const Graph& graph, Label& next, const Label& label, Edge arc) const {
    const size_t to = target(arc, graph);
    next.cost = label.cost + graph[arc].cost;
    // At the sink only the cost matters. A full load puts these labels last, where one pass thins them out.
    next.load = to == sink ? capacity : label.load + graph[to].demand;
    next.memory = label.memory & graph[to].remembered;
    if (to == sink) return true;
    next.memory[to] = true;
    return next.load <= capacity && !label.memory[to];
  }
};

struct Dominates {
  bool operator()(const Label& a, const Label& b) const {
    return a.cost <= b.cost && a.load <= b.load && (a.memory & ~b.memory).none();
  }
};

double cpuSeconds() { return double(std::clock()) / CLOCKS_PER_SEC; }

struct Deadline : boost::default_r_c_shortest_paths_visitor {
  double at;
  unsigned polls = 0;
  template <class Queue> bool on_enter_loop(const Queue&, const Graph&) { return ++polls % 256 || cpuSeconds() < at; }
};

int main() {
  double allowed;
  size_t nodes;
  int capacity, arcs = 0;
  std::cin >> allowed >> nodes >> capacity;
  const size_t sink = nodes;
  Graph graph(nodes + 1);
  for (size_t from = 0; from < nodes; from++) {
    size_t size, other;
    std::cin >> graph[from].demand >> size;
    while (size-- > 0 && std::cin >> other) graph[from].remembered[other] = true;
    for (size_t to = 0; to < nodes; to++) {
      long cost;
      std::cin >> cost;
      if (to != from) add_edge(from, to == 0 ? sink : to, Arc{arcs++, cost}, graph);
    }
  }
  if (!std::cin) return 1;

  std::vector<std::vector<Edge>> paths;
  std::vector<Label> ends;
  const double start = cpuSeconds();
  Deadline deadline;
  deadline.at = start + allowed;
  boost::r_c_shortest_paths(graph, get(boost::vertex_index, graph), get(&Arc::index, graph), 0, sink, paths, ends,
                            Label{}, Extend{capacity, sink}, Dominates{},
                            boost::default_r_c_shortest_paths_allocator(), deadline);
  const double end = cpuSeconds();
  std::cout << end - start;
  if (end < deadline.at && !ends.empty()) std::cout << ' ' << std::min_element(ends.begin(), ends.end())->cost;
}

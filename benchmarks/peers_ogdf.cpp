// OGDF on a plain edge list, from reading to the main block's triconnected components.
// Prints its answers as JSON. It copies no graph and frees nothing, to give OGDF its best time.

#include <ogdf/basic/Graph.h>
#include <ogdf/basic/simple_graph_alg.h>
#include <ogdf/graphalg/Triconnectivity.h>
#include <pthread.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

using namespace ogdf;

static void read(const char* path, Graph& graph) {
    FILE* file = std::fopen(path, "rb");
    if (!file) std::perror(path), std::exit(1);
    std::vector<node> nodes;
    node source = nullptr;
    size_t number = 0;
    for (int byte; (byte = getc_unlocked(file)) != EOF;) {
        if (byte >= '0') {
            number = 10 * number + (byte - '0');
            continue;
        }
        while (nodes.size() <= number) nodes.push_back(graph.newNode());
        if (byte == ' ') source = nodes[number];
        else graph.newEdge(source, nodes[number]);
        number = 0;
    }
}

// Deletes all but the block with the most vertices.
static void keepMainBlock(Graph& graph) {
    EdgeArray<int> block(graph);
    int blocks = 0, cutVertices = 0;
    biconnectedComponents(graph, block, blocks);
    std::vector<int> size(blocks);
    std::vector<node> countedFor(blocks);
    for (node v : graph.nodes) {
        int own = 0;
        for (adjEntry end : v->adjEntries) {
            int b = block[end->theEdge()];
            if (countedFor[b] != v) countedFor[b] = v, ++size[b], ++own;
        }
        cutVertices += own > 1;
    }
    int main = std::max_element(size.begin(), size.end()) - size.begin();
    safeForEach(graph.edges, [&](edge e) { if (block[e] != main) graph.delEdge(e); });
    safeForEach(graph.nodes, [&](node v) { if (!v->degree()) graph.delNode(v); });
    std::printf("\"blocks\": %d, \"cut_vertices\": %d, \"main_block\": %d, ", blocks, cutVertices,
                size[main]);
}

static void* run(void* path) {
    Graph graph;
    read(static_cast<char*>(path), graph);
    auto start = std::chrono::steady_clock::now();
    std::printf("{\"vertices\": %d, \"edges\": %d, \"components\": %d, ", graph.numberOfNodes(),
                graph.numberOfEdges(), connectedComponents(graph));
    keepMainBlock(graph);

    int lastRealEdge = graph.maxEdgeIndex(), core = 0, lunes = 0;
    Triconnectivity split(graph, true);
    NodeArray<int> seenIn(graph, -1);
    for (int i = 0; i < split.m_numComp; ++i) {
        if (split.m_component[i].m_type != Triconnectivity::CompType::triconnected) continue;
        int vertices = 0, virtualEdges = 0;
        for (edge e : split.m_component[i].m_edges) {
            virtualEdges += e->index() > lastRealEdge;
            for (node v : e->nodes())
                if (seenIn[v] != i) seenIn[v] = i, ++vertices;
        }
        if (vertices > core) core = vertices, lunes = virtualEdges;
    }
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::printf("\"core\": %d, \"lunes\": %d, \"after_reading\": %f}\n", core, lunes, taken.count());
    std::fflush(stdout);
    std::_Exit(0);
}

int main(int, char** arguments) {
    pthread_attr_t deep;  // OGDF recurses as deep as the network is large
    pthread_attr_init(&deep);
    pthread_attr_setstacksize(&deep, size_t(2) << 30);
    pthread_t thread;
    if (pthread_create(&thread, &deep, run, arguments[1]) == 0) pthread_join(thread, nullptr);
    return 1;
}

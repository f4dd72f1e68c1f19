// viable-layout: sizes in, coordinates out, by Graphviz's dot. It sees no text, and links nothing else of Viable.
//
// In:  DOWN BOXES EDGES
//      WIDTH HEIGHT ROUND                                   for each box
//      FROM TO RANKS LABEL-WIDTH LABEL-HEIGHT STRAIGHT      for each edge; RANKS is how far it goes forwards
// Out: X Y                                                  for each box, its centre
//      LABEL-X LABEL-Y COUNT X Y X Y ...                    for each edge, the points of a Bézier chain
#include <graphviz/gvc.h>
#include <sys/prctl.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

extern "C" gvplugin_library_t gvplugin_dot_layout_LTX_library;

namespace {

constexpr double points_per_inch = 72;

int read_number(int most, int least = 0) {
    int number = 0;
    if (std::scanf("%9d", &number) != 1 || number < least || number > most)
        throw std::runtime_error("malformed request");
    return number;
}

// Older versions of Graphviz take strings that are not const.
void set(void* object, std::string name, std::string value) {
    std::string fallback;
    agsafeset(object, name.data(), value.data(), fallback.data());
}

std::string inches(double points) {
    return std::to_string(points / points_per_inch);
}

class Layout {
public:
    Layout() : graph_(agopen(std::string("g").data(), Agdirected, nullptr)) {}
    ~Layout() {
        gvFreeLayout(context_, graph_);
        agclose(graph_);
        gvFreeContext(context_);
    }
    Layout(const Layout&) = delete;
    Layout& operator=(const Layout&) = delete;

    void read() {
        const bool down = read_number(1) != 0;
        const int boxes = read_number(100'000);
        const int edges = read_number(boxes == 0 ? 0 : 1'000'000);
        set(graph_, "rankdir", down ? "TB" : "LR");
        set(graph_, "nodesep", inches(down ? 26 : 20));
        set(graph_, "ranksep", inches(down ? 34 : 56));
        set_effort(boxes + edges);
        for (int at = 0; at < boxes; ++at) read_box();
        for (int at = 0; at < edges; ++at) read_edge();
    }

    void run() {
        agseterr(AGMAX);
        // gvLayout can return 0 after a failure.
        if (gvLayout(context_, graph_, "dot") != 0 || agerrors() >= AGERR)
            throw std::runtime_error("Graphviz found no layout");
    }

    void write() const {
        for (Agnode_t* node : nodes_) std::printf("%.2f %.2f\n", ND_coord(node).x, -ND_coord(node).y);
        for (const auto& [edge, turned] : edges_) {
            if (ED_spl(edge) == nullptr) throw std::runtime_error("Graphviz lost an edge");
            const bezier& curve = ED_spl(edge)->list[0];
            const pointf label = ED_label(edge) != nullptr ? ED_label(edge)->pos : curve.list[curve.size / 2];
            std::printf("%.2f %.2f %d", label.x, -label.y, static_cast<int>(curve.size));
            std::vector<pointf> points(curve.list, curve.list + curve.size);
            if (turned) std::ranges::reverse(points);
            for (const pointf point : points) std::printf(" %.2f %.2f", point.x, -point.y);
            std::printf("\n");
        }
    }

private:
    void set_effort(int size) {
        if (size <= 120) {
            set(graph_, "mclimit", "4");
        } else if (size > 250) {
            set(graph_, "nslimit", "1");
            set(graph_, "nslimit1", "1");
            set(graph_, "mclimit", "0.1");
        }
    }

    void read_box() {
        Agnode_t* node = agnode(graph_, std::to_string(nodes_.size()).data(), 1);
        set(node, "width", inches(read_number(60'000)));
        set(node, "height", inches(read_number(60'000)));
        set(node, "shape", read_number(1) != 0 ? "ellipse" : "box");
        set(node, "fixedsize", "true");
        set(node, "label", "");
        nodes_.push_back(node);
    }

    void read_edge() {
        const int last = static_cast<int>(nodes_.size()) - 1;
        Agnode_t* from = nodes_[read_number(last)];
        Agnode_t* to = nodes_[read_number(last)];
        const int ranks = read_number(100'000, -100'000);
        if (ranks < 0) std::swap(from, to);
        Agedge_t* edge = agedge(graph_, from, to, nullptr, 1);
        set(edge, "dir", "none");
        set(edge, "minlen", std::to_string(std::abs(ranks)));
        const int width = read_number(60'000);
        const int height = read_number(60'000);
        const bool straight = read_number(1) != 0;
        if (straight) set(edge, "weight", "20");
        if (width > 0) reserve_label(edge, width, height);
        edges_.emplace_back(edge, ranks < 0);
    }

    // An empty table of a fixed size needs no font.
    void reserve_label(Agedge_t* edge, int width, int height) {
        std::string table = R"(<TABLE BORDER="0" CELLPADDING="0" CELLSPACING="0" FIXEDSIZE="TRUE" WIDTH=")" +
                            std::to_string(width) + R"(" HEIGHT=")" + std::to_string(height) +
                            R"("><TR><TD></TD></TR></TABLE>)";
        char* html = agstrdup_html(graph_, table.data());
        agsafeset(edge, std::string("label").data(), html, std::string().data());
        agstrfree(graph_, html);
    }

    std::array<lt_symlist_t, 2> plugins_{{{"gvplugin_dot_layout_LTX_library", &gvplugin_dot_layout_LTX_library}, {}}};
    GVC_t* context_ = gvContextPlugins(plugins_.data(), 0);
    Agraph_t* graph_;
    std::vector<Agnode_t*> nodes_;
    std::vector<std::pair<Agedge_t*, bool>> edges_;  // with whether it was turned round
};

}  // namespace

int main() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    int status = 0;
    try {
        Layout layout;
        layout.read();
        layout.run();
        layout.write();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        status = 1;
    }
    std::fflush(stdout);
    // Graphviz leaks, which a leak checker at exit would turn into a failed layout.
    std::_Exit(status);
}

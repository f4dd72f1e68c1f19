// viable-layout: sizes in, coordinates out, by Graphviz's dot. It sees no text, and links nothing else of Viable.
//
// In:  DOWN BOXES EDGES
//      WIDTH HEIGHT ROUND                                   for each box
//      FROM TO RANKS LABEL-WIDTH LABEL-HEIGHT STRAIGHT      for each edge; RANKS is how far it goes forwards
// Out: layout
//      X Y                                                  for each box, its centre
//      LABEL-X LABEL-Y COUNT X Y X Y ...                    for each edge, the points of a Bézier chain
//      end
//
// All numbers are whole, so no locale bears on them. Coordinates are in hundredths, and y grows downwards.
#include <gvc.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "app/helper_process.hpp"

#ifdef VIABLE_DOT_PLUGIN
#include <dlfcn.h>
#endif

namespace {

constexpr double points_per_inch = 72;

// With dot alone if it is where the build found it. That keeps Graphviz from loading a font library, which takes
// longer than most layouts.
GVC_t* graphviz_context() {
#ifdef VIABLE_DOT_PLUGIN
    constexpr const char* name = "gvplugin_dot_layout_LTX_library";
    void* library = dlopen(VIABLE_DOT_PLUGIN, RTLD_LAZY);
    if (void* plugin = library != nullptr ? dlsym(library, name) : nullptr) {
        static const std::array<lt_symlist_t, 2> plugins{{{name, plugin}, {}}};
        return gvContextPlugins(plugins.data(), 0);
    }
#endif
    return gvContext();
}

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

void write_point(pointf point) {
    std::printf(" %lld %lld", std::llrint(point.x * 100), std::llrint(-point.y * 100));
}

// Frees nothing: the process ends with it, and Graphviz can crash in cleaning up after a failure.
class Layout {
public:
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
        if (gvLayout(context_, graph_, "dot") == 0 && agerrors() == 0) return;
        const char* last = aglasterr();
        const std::string reason = last != nullptr ? std::string(": ") + last : "";
        throw std::runtime_error("Graphviz found no layout" + reason.substr(0, reason.find('\n')));
    }

    void write() const {
        for (Agnode_t* node : nodes_) {
            write_point(ND_coord(node));
            std::puts("");
        }
        for (const auto& [edge, turned] : edges_) {
            if (ED_spl(edge) == nullptr || ED_spl(edge)->size == 0) throw std::runtime_error("Graphviz lost an edge");
            const bezier& curve = ED_spl(edge)->list[0];
            std::vector<pointf> points(curve.list, curve.list + curve.size);
            write_point(ED_label(edge) != nullptr ? ED_label(edge)->pos : points.at(points.size() / 2));
            std::printf(" %d", static_cast<int>(points.size()));
            if (turned) std::reverse(points.begin(), points.end());
            for (const pointf point : points) write_point(point);
            std::puts("");
        }
        std::puts("end");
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
        // Every version takes a value for HTML if it is the very pointer that agstrdup_html gave.
        agsafeset(edge, std::string("label").data(), agstrdup_html(graph_, table.data()), std::string().data());
    }

    GVC_t* context_ = graphviz_context();
    Agraph_t* graph_ = agopen(std::string("g").data(), Agdirected, nullptr);
    std::vector<Agnode_t*> nodes_;
    std::vector<std::pair<Agedge_t*, bool>> edges_;  // with whether it was turned round
};

}  // namespace

int main() {
    viable::become_helper_process();
    // Before any work, since this fails if the parent has gone already.
    if (std::puts("layout") < 0 || std::fflush(stdout) != 0) return 1;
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
    // A leak checker at exit would turn what was not freed into a failed layout.
    std::_Exit(status);
}

#include "core/report/documents/setting.hpp"

#include <array>

#include "core/support/utf8.hpp"

namespace viable::documents {
namespace {

using diagram::Ink;

diagram::Run run_of(const Words& words, const Type& type) {
    constexpr std::array inks{Ink::text,     Ink::text,        Ink::faint,   Ink::text,
                              Ink::terminal, Ink::nonterminal, Ink::conflict};
    return {diagram::printable(words.text), inks[static_cast<std::size_t>(words.face)],
            type.bold || words.face == Face::strong || words.face == Face::alert, words.face == Face::nonterminal,
            words.face < Face::code && !type.fixed_width};
}

class LineBreaker {
public:
    LineBreaker(double size, double width) : size_(size), width_(width + 0.01) {}

    // Characters gather in a word, which may have several faces, until a space ends it.
    void add(diagram::Run run) {
        const std::string text = std::move(run.text);
        for (std::size_t at = 0; at < text.size();) {
            const std::size_t start = at;
            const bool space = next_character(text, at) == ' ';
            run.text = text.substr(start, at - start);
            const double width = run.width(size_);
            if (space || word_width_ + width > width_) end_word();
            if (!space) {
                word_.push_back(run);
                word_width_ += width;
            } else if (used_ + width <= width_) {
                lines_.back().add(run);
                used_ += width;
            } else {
                used_ = width_;
            }
        }
    }

    std::vector<diagram::Label> finish() {
        end_word();
        return std::move(lines_);
    }

private:
    void end_word() {
        if (word_.empty()) return;
        if (used_ > 0 && used_ + word_width_ > width_) {
            lines_.emplace_back();
            used_ = 0;
        }
        for (diagram::Run& character : word_) lines_.back().add(std::move(character));
        used_ += word_width_;
        word_.clear();
        word_width_ = 0;
    }

    double size_;
    double width_;
    std::vector<diagram::Label> lines_{1};
    double used_ = 0;
    std::vector<diagram::Run> word_;
    double word_width_ = 0;
};

}  // namespace

std::vector<diagram::Label> set_lines(const Phrase& phrase, const Type& type, double width) {
    LineBreaker breaker(type.size, width);
    for (const Words& words : phrase.words) breaker.add(run_of(words, type));
    return breaker.finish();
}

double natural_width(const Phrase& phrase, const Type& type) {
    double width = 0;
    for (const Words& words : phrase.words) width += run_of(words, type).width(type.size);
    return width;
}

}  // namespace viable::documents

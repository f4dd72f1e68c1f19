#include "core/teach/keys/keys.hpp"

#include <fmt/core.h>

#include "core/teach/spelling/words.hpp"

namespace viable::teach {
namespace {

Key move_key(const KeyContext& context, const Question& question, const std::string& text) {
    const Spelled<SpelledMove> spelled = context.spelling.moves(text);
    Key key = (context.exercise.ll ? ll_move_key : lr_move_key)(context, question.row_number() - 1, spelled.members);
    if (!spelled.unknown.empty() || key.given.size() < spelled.members.size()) {
        key.problem =
            unreadable(text, context.exercise.ll ? "Write a rule or its number, match, accept or error."
                                                 : "Write shift, reduce with a rule or its number, accept or error.");
    }
    return key;
}

}  // namespace

Key key_of(const KeyContext& context, const Question& question, const std::string& text) {
    if (question.part <= Part::follow) return set_key(context, question, text);
    if (question.part == Part::items) return item_key(context, question, text);
    const auto cell_key = context.exercise.ll ? ll_cell_key : lr_cell_key;
    Key key = (question.part == Part::moves ? move_key : cell_key)(context, question, text);
    for (const Member& member : key.right) key.solution += (key.solution.empty() ? "" : " / ") + member.text;
    return key;
}

std::string unreadable(const std::string& text, std::string_view advice) {
    return fmt::format("“{}” cannot be read here. {}", plain_answer(text), advice);
}

}  // namespace viable::teach

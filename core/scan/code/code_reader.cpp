#include "core/scan/code/code_reader.hpp"

namespace viable::code {

std::string_view CodeReader::peek(std::size_t ahead) const {
    return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead].text : std::string_view();
}

bool CodeReader::is_word(std::size_t ahead) const {
    return at_ + ahead < tokens_.size() && tokens_[at_ + ahead].kind == CodeToken::Kind::word;
}

bool CodeReader::take(std::string_view text) {
    if (peek() != text) return false;
    ++at_;
    return true;
}

void CodeReader::expect(std::string_view text) {
    if (!take(text)) throw Unreadable();
}

CodeId CodeReader::add(CodeNode node) {
    if (node.span.empty() && at_ > 0 && at_ <= tokens_.size()) node.span = tokens_[at_ - 1].span();
    return tree_.nodes.add(std::move(node));
}

VariableId CodeReader::declare(std::string_view name) {
    tree_.is_local.push_back(1);
    return locals_[std::string(name)] = tree_.first_values.add(std::nullopt);
}

VariableId CodeReader::variable_named(const std::string& name) {
    if (const auto local = locals_.find(name); local != locals_.end()) return local->second;
    const auto [global, is_new] = globals_.try_emplace(name);
    if (is_new) {
        global->second = tree_.first_values.add(std::nullopt);
        tree_.is_local.push_back(0);
    }
    return global->second;
}

CodeId CodeReader::read_body(CodeTokens tokens) {
    tokens_ = std::move(tokens);
    match_pointers_.clear();
    has_written_match_ = false;

    std::vector<CodeId> parts;
    for (at_ = 0; at_ < tokens_.size(); take("}")) {
        for (const CodeId part : statements()) parts.push_back(part);
    }
    return add({Kind::block, std::move(parts)});
}

CodeId CodeReader::read_action(CodeTokens tokens) {
    locals_.clear();
    function_ = {};
    return read_body(std::move(tokens));
}

CodeId CodeReader::read_entry(CodeTokens tokens) {
    is_entry_ = true;
    const CodeId entry = read_action(std::move(tokens));
    is_entry_ = false;
    return entry;
}

CodeTree CodeReader::finish(const std::vector<CodeId>& actions) && {
    for (function_ = FunctionId(0); function_.value < called_.size(); function_ = function_.next()) {
        locals_.clear();
        const WrittenFunction& written = *called_[function_.value];
        for (const std::string_view name : written.parameters)
            tree_.functions[function_].parameters.push_back(declare(name));
        const CodeId body = read_body(written.body);
        tree_.functions[function_].body = body;
    }
    find_arrays();
    // What the actions never set is the business of other code, such as the parser's. What they do set is taken for
    // theirs alone, and to start at 0 unless the file says otherwise.
    IdVector<VariableId, char> is_set(tree_.first_values.size(), 0);
    for (const CodeNode& node : tree_.nodes) {
        if (node.kind == Kind::assignment) is_set[node.variable] = 1;
    }
    for (const auto& [name, variable] : globals_) {
        const auto declared = outline_.variables.find(name);
        if (is_set[variable] == 0 && !outline_.constants.contains(name)) continue;
        tree_.first_values[variable] = declared == outline_.variables.end() ? 0 : declared->second;
    }
    mark_what_matters(tree_, actions);
    return std::move(tree_);
}

}  // namespace viable::code

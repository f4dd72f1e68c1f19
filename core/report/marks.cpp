#include "core/report/marks.hpp"

#include <algorithm>

#include "core/report/documents/writers.hpp"
#include "core/support/files.hpp"
#include "core/support/paths.hpp"

namespace viable {

std::vector<MarkedFile> mark_folder(const teach::Assignment& assignment, const std::string& folder,
                                    const std::vector<std::string>& passed_over, Control control) {
    std::vector<MarkedFile> marks;
    for (const std::string& name : teach::work_in_folder(folder)) {
        const std::string path = utf8_path(native_path(folder) / native_path(name));
        if (std::ranges::none_of(passed_over, [&](const std::string& other) { return same_file(path, other); }))
            marks.push_back({name, teach::grade_file(assignment, path, control)});
    }
    if (marks.empty()) throw Failure("there is nothing to mark in " + folder);
    return marks;
}

documents::Table marks_table(const std::vector<MarkedFile>& marks) {
    std::vector<documents::Column> columns;
    for (const char* title :
         {"file", "student", "score", "possible", "percent", "note", "kind", "grammar", "method", "hints"})
        columns.push_back({title});
    std::vector<documents::Row> rows;
    for (const MarkedFile& file : marks) {
        const teach::Grade& grade = file.grade;
        const teach::Score score = grade.score.value_or(teach::Score());
        const auto figure = [&](std::size_t number) { return grade.score ? std::to_string(number) : std::string(); };
        rows.push_back({file.name, grade.student, figure(score.points), figure(score.possible), figure(score.percent()),
                        grade.note, grade.kind, grade.grammar,
                        std::string(grade.method ? method_name(*grade.method) : ""), figure(grade.hints)});
    }
    return documents::Table::of(std::move(columns), std::move(rows));
}

std::string marks_csv(const std::vector<MarkedFile>& marks) {
    documents::Document document;
    document.add(marks_table(marks));
    return documents::csv_text(document);
}

}  // namespace viable

#include "ui/learn/practice_model.hpp"

#include <QIcon>

#include "core/trace/wording.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {

using teach::Part;

void PracticeModel::start(const teach::Exercise& exercise, teach::Answers answers) {
    stop();
    answers_ = std::move(answers);
    marker_ = std::make_shared<const teach::Marker>(exercise, answers_);
}

void PracticeModel::stop() {
    beginResetModel();
    marker_.reset();
    grid_ = {};
    marks_.clear();
    rows_ = 0;
    endResetModel();
}

void PracticeModel::show_part(Part part) {
    beginResetModel();
    grid_ = marker_->exercise().grid(part);
    marks_.clear();
    rows_ = open_rows();
    endResetModel();
}

// A line of the parse gives away the move before it, so each is marked at once, and opens the next when it is right.
int PracticeModel::open_rows() {
    for (std::size_t row = 0; grid_.part == Part::moves && row < grid_.rows.size(); ++row) {
        const teach::Feedback feedback = marker_->check(grid_.question(row, 0));
        if (feedback.result != teach::Feedback::Result::unanswered) marks_[grid_.question(row, 0)] = feedback;
        if (feedback.result != teach::Feedback::Result::right) return static_cast<int>(row) + 1;
    }
    return static_cast<int>(grid_.rows.size());
}

int PracticeModel::leading_columns() const {
    return grid_.part == Part::moves ? 2 : grid_.part == Part::items ? 1 : 0;
}

std::optional<teach::Question> PracticeModel::question_at(const QModelIndex& cell) const {
    if (!cell.isValid() || cell.column() < leading_columns()) return {};
    return grid_.question(static_cast<std::size_t>(cell.row()),
                          static_cast<std::size_t>(cell.column() - leading_columns()));
}

std::optional<teach::Question> PracticeModel::box_at(const QModelIndex& cell) const {
    if (grid_.part != Part::items || cell.column() != 0) return question_at(cell);
    return teach::Question{Part::items, grid_.rows[static_cast<std::size_t>(cell.row())], teach::state_name_column};
}

const teach::Feedback* PracticeModel::mark_at(const QModelIndex& cell) const {
    const auto question = question_at(cell);
    const auto found = question ? marks_.find(*question) : marks_.end();
    return found == marks_.end() ? nullptr : &found->second;
}

QModelIndex PracticeModel::first_mistake() const {
    for (const auto wanted : {teach::Feedback::Result::wrong, teach::Feedback::Result::unanswered}) {
        for (int at = 0; at < rows_ * columnCount(); ++at) {
            const QModelIndex cell = index(at / columnCount(), at % columnCount());
            const teach::Feedback* mark = mark_at(cell);
            if (mark != nullptr && mark->result == wanted) return cell;
        }
    }
    return {};
}

void PracticeModel::set_marks(Marks marks) {
    marks_ = std::move(marks);
    repaint();
}

void PracticeModel::repaint() {
    if (rows_ > 0) Q_EMIT dataChanged(index(0, 0), index(rows_ - 1, columnCount() - 1));
}

std::size_t PracticeModel::take_hint(const teach::Question& question) {
    std::size_t& hints = answers_.given[question].hints;
    hints = std::min(hints + 1, teach::hint_stages);
    Q_EMIT answers_changed();
    return hints;
}

void PracticeModel::set_student(const QString& name) {
    answers_.student = name.trimmed().toStdString();
    Q_EMIT answers_changed();
}

int PracticeModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int PracticeModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : leading_columns() + static_cast<int>(grid_.columns.size());
}

QString PracticeModel::leading_text(const QModelIndex& cell) const {
    const auto row = static_cast<std::size_t>(cell.row());
    if (grid_.part == Part::items) return to_qt(marker_->row_title(grid_, row));
    return to_qt(cell.column() == 0 ? marker_->stack(row)
                                    : input_text(*marker_->exercise().trace, row, teach::most_moves));
}

QVariant PracticeModel::data(const QModelIndex& cell, int role) const {
    if (!cell.isValid()) return {};
    const auto question = question_at(cell);
    if (role == Qt::DisplayRole || role == Qt::EditRole)
        return question ? to_qt(answers_.text(*question)) : leading_text(cell);
    if (role == Qt::FontRole) return code_font();
    if (role == lines_role) return question && grid_.part == Part::items;
    const teach::Feedback* mark = mark_at(cell);
    if (mark == nullptr || mark->result == teach::Feedback::Result::empty) return {};
    const bool right = mark->result == teach::Feedback::Result::right;
    const bool wrong = mark->result == teach::Feedback::Result::wrong;
    if (role == Qt::BackgroundRole)
        return right ? theme().success_wash : wrong ? theme().error_wash : theme().warning_wash;
    if (role == Qt::DecorationRole && (right || wrong)) return icon(right ? "passed" : "close");
    if (role == Qt::AccessibleDescriptionRole) return right ? tr("Right") : wrong ? tr("Wrong") : tr("Not answered");
    return {};
}

QVariant PracticeModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (role != Qt::DisplayRole || section < 0) return {};
    if (orientation == Qt::Vertical)
        return section < rows_ ? to_qt(marker_->row_title(grid_, static_cast<std::size_t>(section))) : QString();
    if (section >= columnCount()) return {};
    if (section >= leading_columns()) return to_qt(grid_.titles[static_cast<std::size_t>(section - leading_columns())]);
    if (grid_.part == Part::items) return tr("State");
    return section == 1 ? tr("Input") : marker_->exercise().ll ? tr("Stack, top first") : tr("Stack");
}

Qt::ItemFlags PracticeModel::flags(const QModelIndex& cell) const {
    return QAbstractTableModel::flags(cell) | (box_at(cell) ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool PracticeModel::setData(const QModelIndex& cell, const QVariant& value, int role) {
    const auto box = box_at(cell);
    if (!box || role != Qt::EditRole) return false;
    const QString text = value.toString().left(teach::longest_answer / 4).trimmed();
    if (text == data(cell, role).toString()) return true;
    answers_.given[*box].text = text.toStdString();
    marks_.erase(*box);
    marker_ = std::make_shared<const teach::Marker>(marker_->exercise(), answers_);
    const int open = open_rows();
    if (open > rows_) {
        beginInsertRows({}, rows_, open - 1);
        rows_ = open;
        endInsertRows();
    }
    repaint();
    Q_EMIT answers_changed();
    return true;
}

}  // namespace viable::ui

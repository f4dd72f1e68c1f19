// A student's work on an exercise, shown one part at a time.
#pragma once

#include <QAbstractTableModel>
#include <memory>

#include "core/teach/marker.hpp"

namespace viable::ui {

class PracticeModel : public QAbstractTableModel {
    Q_OBJECT
public:
    using Marks = std::map<teach::Question, teach::Feedback>;
    // Whether the box takes several lines.
    static constexpr int lines_role = Qt::UserRole;

    void start(const teach::Exercise& exercise, teach::Answers answers);
    void stop();
    void show_part(teach::Part part);

    // Null with no exercise.
    const std::shared_ptr<const teach::Marker>& marker() const { return marker_; }
    const teach::Answers& answers() const { return answers_; }
    const teach::Grid& grid() const { return grid_; }
    // None for a cell that is not marked.
    std::optional<teach::Question> question_at(const QModelIndex& cell) const;
    // Null until the box is checked, and once it is changed.
    const teach::Feedback* mark_at(const QModelIndex& cell) const;
    // The first box marked wrong, else the first marked as not answered; may be invalid.
    QModelIndex first_mistake() const;
    void set_marks(Marks marks);
    // Returns how many the box has had.
    std::size_t take_hint(const teach::Question& question);
    void set_student(const QString& name);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& cell, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& cell) const override;
    bool setData(const QModelIndex& cell, const QVariant& value, int role) override;

Q_SIGNALS:
    void answers_changed();

private:
    // Columns before the grid's own: a state's name, or the parser's stack and input.
    int leading_columns() const;
    std::optional<teach::Question> box_at(const QModelIndex& cell) const;
    QString leading_text(const QModelIndex& cell) const;
    int open_rows();
    void repaint();

    std::shared_ptr<const teach::Marker> marker_;
    teach::Answers answers_;
    teach::Grid grid_;
    Marks marks_;
    int rows_ = 0;
};

}  // namespace viable::ui

#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <functional>

#include "ui/export/export_source.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QSpinBox;

namespace viable::ui {

// The choices of an export. Only what the source offers is listed, and only rows that have an effect are shown.
class ExportOptions : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ExportOptions)
public:
    ExportOptions(const ExportSource& source, documents::Subject subject, std::function<void()> changed);

    // None if there is nothing to export.
    std::optional<documents::Export> job() const;

private:
    QComboBox* add_choice(const QString& name, const QString& label, const QStringList& items);
    QDoubleSpinBox* add_length(const QString& name, const QString& label, const QString& unit, double value,
                               double most);
    QCheckBox* add_switch(const QString& name, const QString& label);
    void list_types();
    void show_rows();
    void note_change();

    const ExportSource& source_;
    std::function<void()> changed_;
    QFormLayout* form_;
    QComboBox* subject_;
    QComboBox* type_;
    QComboBox* scope_;
    QComboBox* detail_;
    QComboBox* direction_;
    QComboBox* theme_;
    QComboBox* fit_;
    QDoubleSpinBox* width_;
    QDoubleSpinBox* smallest_type_;
    QSpinBox* scale_;
    QCheckBox* legend_;
    QCheckBox* lookaheads_;
    QCheckBox* all_edges_;
    QCheckBox* leaves_;
    QCheckBox* whole_;
    QCheckBox* reasons_;
    QCheckBox* one_symbol_;
    QCheckBox* standalone_;
};

}  // namespace viable::ui

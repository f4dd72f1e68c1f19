#include "ui/export/export_options.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QSpinBox>

#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

using documents::FileType;
using documents::Subject;

// The places in the list of sizes. The papers are in the order of paper_names.
enum SizeChoice { by_scale, to_width, first_paper };

template <class Enum>
Enum chosen(const QComboBox* choice) {
    return static_cast<Enum>(choice->currentData().toInt());
}

template <class Enum>
void keep_offered(QComboBox* choice, const ExportSource& source) {
    for (int at = choice->count() - 1; at >= 0; --at) {
        if (!source.offers(static_cast<Enum>(at))) choice->removeItem(at);
    }
    choice->setCurrentIndex(0);
}

}  // namespace

ExportOptions::ExportOptions(const ExportSource& source, Subject subject, std::function<void()> changed)
    : source_(source), changed_(std::move(changed)), form_(new QFormLayout(this)) {
    form_->setContentsMargins({});
    subject_ =
        add_choice("export-what", tr("&What"),
                   {tr("State graph"), tr("Parse table"), tr("Sets"), tr("Numbered grammar"), tr("Syntax diagrams"),
                    tr("Parse tree"), tr("Trace"), tr("Trees of the conflict"), tr("Scanner"), tr("Report")});
    type_ = add_choice("export-type", tr("&Format"), {});
    scope_ = add_choice("export-scope", tr("S&tates"),
                        {tr("As shown"), tr("Only the current view"), tr("Those shown, laid out anew"), tr("All"),
                         tr("Around the selected one"), tr("The conflict and its path")});
    detail_ = add_choice("export-detail", tr("&Detail"), {tr("Numbers"), tr("Kernels"), tr("Closures")});
    direction_ =
        add_choice("export-direction", tr("Di&rection"), {tr("Best fit"), tr("Left to right"), tr("Top to bottom")});
    theme_ = add_choice("export-theme", tr("C&olours"), {tr("Light"), tr("Dark"), tr("Black and white")});
    fit_ = add_choice("export-fit", tr("Si&ze"),
                      {tr("By a scale"), tr("To a width"), tr("A4"), tr("A4, landscape"), tr("Letter"),
                       tr("Letter, landscape"), tr("A3"), tr("A3, landscape"), tr("A5"), tr("A5, landscape")});
    width_ = add_length("export-width", tr("Width"), tr(" cm"), 16, 300);
    smallest_type_ =
        add_length("export-smallest-type", tr("Smallest type"), tr(" pt"), documents::Fit().smallest_type, 24);
    scale_ = new QSpinBox;
    scale_->setObjectName("export-scale");
    scale_->setAccessibleName(tr("Scale"));
    scale_->setRange(5, 2000);
    scale_->setSingleStep(25);
    scale_->setValue(100);
    scale_->setSuffix(" %");
    form_->addRow(tr("Sc&ale"), scale_);
    lookaheads_ = add_switch("export-lookaheads", tr("&Lookaheads"));
    legend_ = add_switch("export-legend", tr("A le&gend"));
    all_edges_ = add_switch("export-all-edges", tr("&Every transition as a line"));
    leaves_ = add_switch("export-leaves", tr("Leaves &in one row"));
    whole_ = add_switch("export-whole", tr("W&hole derivations"));
    reasons_ = add_switch("export-reasons", tr("Say wh&y at each step"));
    one_symbol_ = add_switch("export-symbol", tr("Only the selected &nonterminal"));
    standalone_ = add_switch("export-standalone", tr("A file that co&mpiles by itself"));

    keep_offered<Subject>(subject_, source);
    keep_offered<GraphScope>(scope_, source);
    subject_->setCurrentIndex(std::max(0, subject_->findData(static_cast<int>(subject))));
    detail_->setCurrentIndex(static_cast<int>(source.shown_style().detail));
    lookaheads_->setChecked(source.shown_style().lookaheads);
    list_types();
    show_rows();

    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportOptions::list_types);
    for (QComboBox* choice : findChildren<QComboBox*>())
        connect(choice, &QComboBox::currentIndexChanged, this, &ExportOptions::note_change);
    for (QCheckBox* box : findChildren<QCheckBox*>())
        connect(box, &QCheckBox::toggled, this, &ExportOptions::note_change);
    connect(scale_, &QSpinBox::valueChanged, this, &ExportOptions::note_change);
}

// Each item's data is its place in the list, which is the order of the enumeration that it stands for.
QComboBox* ExportOptions::add_choice(const QString& name, const QString& label, const QStringList& items) {
    auto* choice = new QComboBox;
    choice->setObjectName(name);
    choice->setAccessibleName(QString(label).remove('&'));
    for (const QString& item : items) choice->addItem(item, choice->count());
    form_->addRow(label, choice);
    return choice;
}

QDoubleSpinBox* ExportOptions::add_length(const QString& name, const QString& label, const QString& unit, double value,
                                          double most) {
    auto* box = named(new QDoubleSpinBox, name, label);
    box->setDecimals(1);
    box->setRange(1, most);
    box->setValue(value);
    box->setSuffix(unit);
    form_->addRow(label, box);
    connect(box, &QDoubleSpinBox::valueChanged, this, &ExportOptions::note_change);
    return box;
}

QCheckBox* ExportOptions::add_switch(const QString& name, const QString& label) {
    auto* box = new QCheckBox(label);
    box->setObjectName(name);
    form_->addRow(box);
    return box;
}

void ExportOptions::list_types() {
    const QSignalBlocker quiet(type_);
    const QVariant before = type_->currentData();
    type_->clear();
    for (const FileType type : types_for(chosen<Subject>(subject_)))
        type_->addItem(to_qt(type_title(type)), static_cast<int>(type));
    type_->setCurrentIndex(std::max(0, type_->findData(before)));
}

void ExportOptions::show_rows() {
    const auto subject = chosen<Subject>(subject_);
    const auto type = chosen<FileType>(type_);
    const bool picture = is_picture(subject);
    const bool laid_out = subject == Subject::graph && chosen<GraphScope>(scope_) > GraphScope::visible;
    const bool with_items = laid_out && chosen<diagram::Detail>(detail_) != diagram::Detail::numbers;
    const bool drawn = picture && type != FileType::dot && type != FileType::mermaid;
    form_->setRowVisible(scope_, subject == Subject::graph);
    form_->setRowVisible(detail_, laid_out);
    form_->setRowVisible(direction_, laid_out || subject == Subject::scanner || subject == Subject::conflict);
    form_->setRowVisible(theme_, picture || type == FileType::html || type == FileType::pdf);
    const bool fits = is_drawn_here(subject, type);
    form_->setRowVisible(fit_, fits);
    form_->setRowVisible(width_, fits && fit_->currentIndex() == to_width);
    form_->setRowVisible(smallest_type_, fits && fit_->currentIndex() != by_scale);
    form_->setRowVisible(scale_, drawn && (!fits || fit_->currentIndex() == by_scale));
    form_->setRowVisible(legend_, fits && subject == Subject::graph);
    form_->setRowVisible(lookaheads_, with_items);
    form_->setRowVisible(all_edges_, with_items && drawn);
    form_->setRowVisible(
        leaves_, (subject == Subject::tree || subject == Subject::conflict) && drawn && type != FileType::latex);
    form_->setRowVisible(whole_, subject == Subject::conflict);
    form_->setRowVisible(reasons_, subject == Subject::trace && type != FileType::json);
    form_->setRowVisible(one_symbol_, subject == Subject::railroad && source_.has_selected_nonterminal());
    form_->setRowVisible(standalone_, type == FileType::latex);
}

void ExportOptions::note_change() {
    show_rows();
    changed_();
}

std::optional<documents::Export> ExportOptions::job() const {
    if (subject_->count() == 0) return std::nullopt;
    documents::Export wanted = source_.job(chosen<Subject>(subject_), chosen<GraphScope>(scope_));
    const double scale = scale_->isHidden() ? 1 : scale_->value() / 100.0;
    wanted.output = {chosen<FileType>(type_), {chosen<diagram::Palette>(theme_), scale}, standalone_->isChecked()};
    if (direction_->currentIndex() > 0)
        wanted.direction = static_cast<diagram::Direction>(direction_->currentIndex() - 1);
    wanted.graph_style.detail = chosen<diagram::Detail>(detail_);
    wanted.graph_style.lookaheads = lookaheads_->isChecked();
    wanted.graph_style.all_edges = all_edges_->isChecked();
    wanted.leaves_in_a_row = leaves_->isChecked();
    wanted.whole_derivation = whole_->isChecked();
    wanted.reasons = reasons_->isChecked();
    wanted.legend = !legend_->isHidden() && legend_->isChecked();
    if (!smallest_type_->isHidden()) {
        constexpr double points_in_a_centimetre = 72 / 2.54;
        wanted.fit = fit_->currentIndex() == to_width
                         ? documents::Fit{width_->value() * points_in_a_centimetre}
                         : documents::fit_to_paper(documents::paper_names.at(fit_->currentIndex() - first_paper));
        wanted.fit->smallest_type = smallest_type_->value();
    }
    if (one_symbol_->isChecked()) wanted.nonterminals = {source_.selection().symbol};
    return wanted;
}

}  // namespace viable::ui

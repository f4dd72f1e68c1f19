#pragma once

#include <QAbstractTableModel>

#include "core/scan/scanner.hpp"

namespace viable::ui {

// A row for what is skipped, then one for each terminal that has text. Editing a pattern overrides it, and clearing it
// takes the override back.
class TokenTableModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { token_column, pattern_column, origin_column, column_count };

    using QAbstractTableModel::QAbstractTableModel;

    // The scanner may be null.
    void show(ScannerPtr scanner, TokenTable table);
    // None for the first row.
    SymbolId terminal(int row) const { return rows_[row].terminal; }
    // -1 if it has none.
    int row_of(SymbolId terminal) const;

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : column_count; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

Q_SIGNALS:
    void edited(const viable::TokenTable& table);

private:
    struct Row {
        SymbolId terminal;
        std::vector<LexicalRule> rules;
    };

    ScannerPtr scanner_;
    TokenTable table_;
    std::vector<Row> rows_;
};

class SampleTokensModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { place_column, token_column, text_column, column_count };

    using QAbstractTableModel::QAbstractTableModel;

    // Both may be null. The input must be of that grammar.
    void show(GrammarPtr grammar, InputPtr input);
    const InputPtr& input() const { return input_; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : column_count; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    GrammarPtr grammar_;
    InputPtr input_;
};

}  // namespace viable::ui

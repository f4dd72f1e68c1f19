#pragma once

#include "ui/document/document.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

// Calls `slot` when the document in front emits `signal`, whichever document that is.
template <class Signal, class Receiver, class Slot>
void follow_document(Workbench& workbench, Signal signal, Receiver* receiver, Slot slot) {
    const auto link = std::make_shared<QMetaObject::Connection>();
    QObject::connect(&workbench, &Workbench::document_changed, receiver, [=, &workbench] {
        QObject::disconnect(*link);
        if (const Document* document = workbench.document()) *link = QObject::connect(document, signal, receiver, slot);
    });
}

// The snapshot behind Workbench::analysis(); null if it has no table.
inline SnapshotPtr current_snapshot(const Workbench& workbench) {
    const Document* document = workbench.document();
    return document != nullptr && document->snapshot()->has_table() ? document->snapshot() : nullptr;
}

}  // namespace viable::ui

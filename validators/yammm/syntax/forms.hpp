#pragma once

#include <optional>

#include "validators/text/cursor.hpp"
#include "validators/yammm/syntax/model.hpp"
#include "yamlx/stream/output.hpp"
#include "yamlx/stream/tree.hpp"

namespace yamlx::yammm {

/// After a mistake it goes on at the next definition, and in the end gives nothing.
std::optional<Model> parse_model(const text::SchemaText& text, const Limits& limits,
                                 DiagnosticSink& problems);

/// Throws `InputError`.
Model read_json_model(const TreeNode& root);

void write_json_model(const Model& model, Output& output);
void write_markdown_model(const Model& model, Output& output);

}  // namespace yamlx::yammm

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

/// A resolved node in memory. Only schemas, which are small, are read this way.
struct TreeNode {
  EventKind kind = EventKind::Scalar;  ///< Scalar, SequenceStart or MappingStart
  ScalarType type = ScalarType::Null;
  Style style = Style::Plain;
  Position position{};
  std::string text{};   ///< a scalar as written
  std::string value{};  ///< a scalar's `canonical_text`
  std::string tag{};
  std::vector<TreeNode> children{};  ///< items, or keys and values in turn

  /// The event that it starts with.
  [[nodiscard]] Event head() const {
    return {.text = text, .position = position, .kind = kind, .style = style, .type = type};
  }

  /// The value of a mapping's key, or null.
  [[nodiscard]] const TreeNode* find(std::string_view key) const;
};

struct Tree {
  std::string header;  ///< the "#%" line before the document, if any
  TreeNode root;
};

/// Reads a source that has at most one document. Throws `InputError`, unless there are `problems` to report a
/// mistake to and reading can go on after it, as after a repeated key.
Tree read_tree(Context& context, ByteSource& source, DiagnosticSink* problems = nullptr);

struct Forest {
  std::vector<TreeNode> roots;  ///< of the documents that are not empty
  /// Warnings: a key is repeated, or a file that is named as JSON is only YAML, to which "//" starts no
  /// comment.
  std::vector<Diagnostic> slips;
};

/// Reads any number of documents, as leniently as the tools that others have written them for. Throws
/// `InputError`.
Forest read_forest(Context& context, ByteSource& source);

/// Gives the events that the node was read from, without tags.
void replay(const TreeNode& node, FunctionRef<void(const Event&)> take);

}  // namespace yamlx

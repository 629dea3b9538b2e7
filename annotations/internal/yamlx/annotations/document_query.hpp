#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <span>
#include <string>

#include "yamlx/annotations/processor.hpp"

namespace yamlx::annotations {

/// Evaluates the text of an option for each document of a stream. It sees the document's keys by name, the
/// whole as `item`, and then the external values. All of it throws `InputError`.
class DocumentQuery : Pinned {
 public:
  enum class Kind : std::uint8_t {
    Condition,  ///< an expression
    Path,       ///< a text with placeholders, which also sees `index`
  };

  struct Text {
    Kind kind;
    std::string_view option;  ///< for messages
    std::string_view text;
    Origin origin;  ///< of the text
  };

  /// The text must outlive it.
  DocumentQuery(Context& context, const ProcessorOptions& options, std::span<const Filter> filters,
                const Text& text);
  ~DocumentQuery();

  /// Follows directives and the ends of documents.
  void observe_framing(const Event& event);

  // The root must have been through the resolve stage, or the inliner.

  bool is_true_of(const TapeNode& root);

  /// No value can add a folder to it, or lead out of one.
  std::string path_for(const TapeNode& root, std::uint64_t index);

  /// The names in a condition that no document so far has had, nor any scope.
  [[nodiscard]] const std::set<std::string>& unknown_names() const;

 private:
  class State;

  std::unique_ptr<State> state_;
};

}  // namespace yamlx::annotations

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "instance/tree_root.hpp"
#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/records.hpp"

namespace yamlx::aml {

enum class DocumentKind : std::uint8_t { Root, Library, Fragment };

struct Reference {
  enum class Style : std::uint8_t {
    Name,     ///< "name" or "alias.name"
    Include,  ///< `!include` or `$include`
    Ref,
    Uses,  ///< to a library as a whole
  };

  Style style = Style::Name;
  std::string_view text;
  Position position;
  const NodeMapping* range = nullptr;
};

struct DocumentRecord {
  DocumentKind kind = DocumentKind::Root;
  bool is_broken = false;  ///< it could not be read, which has been reported
  Records::Text iri{};
  std::uint64_t number = 1;
  const DocumentMapping* mapping = nullptr;  ///< null for a linked one
};

struct ReferenceRecord {
  Reference::Style style = Reference::Style::Name;
  bool is_edge = false;
  Handle<DocumentRecord> document{};
  Records::Text text{};
  Records::Text path{};
  Position position{};
  const NodeMapping* range = nullptr;
};

/// What has become of a tree. One that is null has none of these.
struct Outcome {
  const NodeMapping* mapping = nullptr;
  std::string iri{};
  bool has_chosen_id = false;
  std::optional<Handle<ReferenceRecord>> alias{};  ///< if it is only a reference
  bool is_broken = false;                          ///< it has been reported
};

/// A node that can be referred to.
struct Target {
  enum class State : std::uint8_t { Stored, Mapped, Alias, Broken, Absent };

  State state = State::Stored;
  const NodeMapping* declared = nullptr;  ///< the range that it is read in
  const NodeMapping* mapping = nullptr;
  Records::Text iri{};
  Handle<ReferenceRecord> alias{};
  std::optional<Handle<Target>> namesake{};  ///< an earlier declaration with this name, under another key

  // The rest is for a node in a linked document, which is mapped only if it is reached.
  Handle<DocumentRecord> document{};
  TreeRoot::Kind root_kind = TreeRoot::Kind::Root;
  Records::Text path{};
  Tape::Offset begin{};
  Tape::Offset end{};

  /// False only if it is known not to be a node in the range.
  [[nodiscard]] bool may_be_in(const NodeMapping& range) const;
};

/// The nodes that can be referred to, and the references that wait for the end of their document.
class References {
 public:
  /// What a document knows something by.
  enum class Key : char { Name, Pointer, Id, Alias, Link, Identity };

  /// Whether a `Forward` triple waits for the result.
  enum class Use : std::uint8_t { Check, Edge };

  explicit References(MemoryBudget& budget) : records_(budget), index_(budget), postponed_(budget) {}

  [[nodiscard]] Records& records() { return records_; }

  /// Definitions and references belong to the document that was last entered.
  void enter(Handle<DocumentRecord> document) { document_ = document; }
  [[nodiscard]] Handle<DocumentRecord> document() const { return document_; }

  /// A declaration has a name, and a root has none.
  Handle<Target> define(Target target, std::string_view path, std::optional<std::string_view> name);
  void set_outcome(Handle<Target> handle, const Outcome& outcome);
  void define_by_id(std::string_view iri, const NodeMapping& mapping);
  Handle<ReferenceRecord> define_library(std::string_view alias, const Reference& link);

  /// The target's IRI, if the reference is sound and that has been mapped. Valid until the next call.
  std::optional<std::string_view> find_now(const Reference& reference);

  Handle<ReferenceRecord> postpone(const Reference& reference, std::string_view path, Use use);
  void postpone(Handle<ReferenceRecord> reference) { postponed_.append(bytes_of(reference)); }

  /// In the order in which they were postponed.
  std::optional<Handle<ReferenceRecord>> take_postponed();
  [[nodiscard]] bool has_postponed() const { return postponed_.size() > 0; }

  /// The target of a name, or of a `$ref` that stays in the document. Of namesakes, one in the range.
  std::optional<Handle<Target>> find_in(Handle<DocumentRecord> document, const Reference& reference);

  /// Whether more than one declaration with the name is in the range.
  bool is_ambiguous(Handle<DocumentRecord> document, const Reference& name);

  /// `; did you mean "name"?`, or nothing.
  std::string likely_name(Handle<DocumentRecord> document, std::string_view name);

  template <typename Record>
  std::optional<Handle<Record>> find(Handle<DocumentRecord> document, Key key, std::string_view text) {
    const std::optional<std::uint64_t> offset = index_.find(key_of(document, key, text));
    return offset ? std::optional(Handle<Record>{*offset}) : std::nullopt;
  }

  template <typename Record>
  void bind(Handle<DocumentRecord> document, Key key, std::string_view text, Handle<Record> record) {
    index_.set(key_of(document, key, text), record.offset);
    ++bindings_;
  }

  void clear();

 private:
  std::string_view key_of(Handle<DocumentRecord> document, Key key, std::string_view text);
  Handle<ReferenceRecord> keep(const Reference& reference, std::string_view path, Use use);

  Records records_;
  KeyStore<std::uint64_t> index_;
  std::uint64_t bindings_ = 0;
  SpillBuffer postponed_;
  std::uint64_t taken_ = 0;  ///< bytes of `postponed_`
  Handle<DocumentRecord> document_;
  std::string key_;
  std::string scratch_;
};

}  // namespace yamlx::aml

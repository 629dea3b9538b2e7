#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "instance/references.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::aml {

struct DocumentType {
  const Dialect* dialect = nullptr;
  DocumentKind kind = DocumentKind::Root;
  const DocumentMapping* mapping = nullptr;

  [[nodiscard]] TreeRoot::Kind root_kind() const;
};

/// Which kind of document, of which dialect, the documents of a stream are. Its members throw `RunError` for
/// one that is not known.
class DialectChoice {
 public:
  DialectChoice(Dialects& dialects, std::string base) : dialects_(dialects), base_(std::move(base)) {}

  /// A header holds until the next one.
  void take_header(const Event& header) { from_header_ = find(header.text.substr(2), header.position); }
  [[nodiscard]] bool has_header() const { return from_header_.has_value(); }

  /// The one that a document gets if it names none, or null.
  [[nodiscard]] const Dialect* only_dialect() const;

  /// Whether this key of a root may name the dialect: `$dialect`, or a key property.
  [[nodiscard]] bool may_name_dialect(std::string_view key) const;

  /// Takes such an entry before its document begins. It holds for that one.
  void take_entry(std::string_view key, const Event& value);

  DocumentType begin_document(const Position& root);

  /// Checks such an entry once its document has begun.
  void confirm(const DocumentType& type, std::string_view key, const Event& value) const;

 private:
  [[nodiscard]] DocumentType find(std::string_view header, const Position& position) const;
  [[nodiscard]] DocumentType find_by_entry(std::string_view key, const Event& value) const;
  [[nodiscard]] std::string what_is_loaded() const;

  Dialects& dialects_;
  std::string base_;
  std::optional<DocumentType> from_header_;
  std::optional<DocumentType> from_entry_;
};

}  // namespace yamlx::aml

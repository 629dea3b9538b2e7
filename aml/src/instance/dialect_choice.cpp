#include "instance/dialect_choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "dialect/header.hpp"
#include "dialect/loader.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

[[noreturn]] void refuse(const Position& position, const std::string& message) {
  throw RunError(codes::unknown_dialect, position, message);
}

/// Nothing if the title is not that of the dialect, alone or after a "/".
std::optional<DocumentType> type_in(const Dialect& dialect, std::string_view title,
                                    const Position& position) {
  if (same_title(title, dialect.title())) {
    if (dialect.has_root_documents()) return DocumentType{&dialect, DocumentKind::Root, &dialect.root};
    refuse(position,
           fmt::format(R"({} has no "documents" with a "root", so it has no instances)", in_quotes(title)));
  }
  const std::size_t slash = title.find('/');
  if (slash == std::string_view::npos || !same_title(title.substr(slash + 1), dialect.title()))
    return std::nullopt;
  const std::string_view kind = Header(title.substr(0, slash)).title;
  SpellingGuess guess(kind);
  for (const auto& [name, fragment] : dialect.fragments) {
    if (same_title(kind, name)) return DocumentType{&dialect, DocumentKind::Fragment, &fragment};
    guess.consider(name);
  }
  const bool is_library = kind == "Library" || kind == "Module";
  if (is_library && dialect.library) return DocumentType{&dialect, DocumentKind::Library, &*dialect.library};
  refuse(position,
         fmt::format("{} has no {}{}", in_quotes(dialect.title()),
                     is_library ? "libraries" : "fragments called " + in_quotes(kind), guess.hint()));
}

}  // namespace

TreeRoot::Kind DocumentType::root_kind() const {
  if (kind == DocumentKind::Fragment) return TreeRoot::Kind::FragmentRoot;
  return dialect->self_encoded ? TreeRoot::Kind::SelfEncodedRoot : TreeRoot::Kind::Root;
}

bool DialectChoice::may_name_dialect(std::string_view key) const {
  return key == "$dialect" || dialects_.loader().is_key_property(key);
}

void DialectChoice::take_entry(std::string_view key, const Event& value) {
  from_entry_ = find_by_entry(key, value);
}

DocumentType DialectChoice::begin_document(const Position& root) {
  if (from_header_) return *from_header_;
  if (from_entry_) return *std::exchange(from_entry_, std::nullopt);
  if (const Dialect* const dialect = only_dialect()) return {dialect, DocumentKind::Root, &dialect->root};
  if (dialects_.given().empty())
    refuse(root,
           "this document names no dialect; give one with --dialect FILE, or map its keys with --vocab IRI");
  if (dialects_.given_with_roots().empty()) {
    refuse(root, what_is_loaded() + R"(, which has no "documents" with a "root")");
  }
  refuse(root,
         R"(this document needs a "#%" header or "$dialect" to choose its dialect; )" + what_is_loaded());
}

void DialectChoice::confirm(const DocumentType& type, std::string_view key, const Event& value) const {
  if (find_by_entry(key, value).mapping == type.mapping) return;
  refuse(value.position,
         from_header_
             ? fmt::format("{} contradicts the header", in_quotes(key))
             : fmt::format("{} comes too late: this is being read as a root of {}; make it the first key",
                           in_quotes(key), in_quotes(type.dialect->title())));
}

// A dialect that the user has given wins over a link, so that a local copy can stand in for it.
DocumentType DialectChoice::find(std::string_view header, const Position& position) const {
  const auto [title, link] = Header(header);
  for (const std::string_view own_title : {title, title.substr(title.find('/') + 1)}) {
    const Dialect* dialect = dialects_.find_given(own_title);
    if (dialect == nullptr && link.empty()) dialect = dialects_.loader().find_dialect(own_title);
    if (dialect != nullptr) return *type_in(*dialect, title, position);
  }
  if (link.empty() && (same_title(title, "Dialect 1.0") || same_title(title, "Vocabulary 1.0"))) {
    refuse(position, "expected an instance, found a definition; validate --check-schema checks those");
  }
  if (link.empty())
    refuse(position, fmt::format("the dialect {} is not loaded; {}", in_quotes(title), what_is_loaded()));
  const Dialect& dialect = dialect_of(dialects_.loader().load_linked(link, base_, position), position);
  if (const std::optional<DocumentType> type = type_in(dialect, title, position)) return *type;
  refuse(position, fmt::format("this names the dialect {}, but links {}", in_quotes(title),
                               in_quotes(dialect.title())));
}

DocumentType DialectChoice::find_by_entry(std::string_view key, const Event& value) const {
  if (value.kind != EventKind::Scalar || value.type == ScalarType::Null) {
    refuse(value.position, fmt::format("expected a dialect's {}, found {}",
                                       key == "$dialect" ? "name and version" : "version", describe(value)));
  }
  return find(key == "$dialect" ? std::string(value.text) : fmt::format("{} {}", key, value.text),
              value.position);
}

const Dialect* DialectChoice::only_dialect() const {
  return dialects_.given_with_roots().size() == 1 ? dialects_.given_with_roots().front() : nullptr;
}

std::string DialectChoice::what_is_loaded() const {
  if (dialects_.given().empty()) return "give it with --dialect FILE";
  std::string titles;
  for (const Dialect* const dialect : dialects_.given()) {
    titles += (titles.empty() ? "" : ", ") + in_quotes(dialect->title());
  }
  return "--dialect gave " + titles;
}

}  // namespace yamlx::aml

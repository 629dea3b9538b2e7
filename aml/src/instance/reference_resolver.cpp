#include "instance/reference_resolver.hpp"

#include <fmt/core.h>

#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

void ReferenceResolver::resolve_all() {
  main_document_ = references_.document();
  while (const std::optional<Handle<ReferenceRecord>> handle = references_.take_postponed()) {
    const ReferenceRecord reference = records_.get(*handle);
    if (reference.style == Reference::Style::Uses) {
      const std::optional<Handle<DocumentRecord>> library = document_of(reference);
      if (!library || records_.get(*library).kind != DocumentKind::Fragment) continue;
      report(codes::bad_include, reference, "expected a library, found a fragment; !include takes those");
    } else if (const std::string iri = resolve(reference); reference.is_edge) {
      shared_.out.add_copy({.text = iri, .kind = TripleKind::Resolution});
    }
  }
  if (linked_.is_empty()) references_.clear();  // else later documents may reach the same nodes
}

std::string ReferenceResolver::resolve(const ReferenceRecord& reference) {
  const std::size_t max_steps = shared_.dialects.context().limits().max_recursion;
  ReferenceRecord step = reference;
  for (std::size_t steps = 0; steps < max_steps; ++steps) {
    std::string complaint;
    const std::optional<Handle<Target>> handle = locate(step, complaint);
    // A later step is a reference of its own, and gets its own finding.
    if (!complaint.empty() && steps == 0) report(codes::unresolved_reference, reference, complaint);
    if (!handle || !complaint.empty()) return "";
    Target target = records_.get(*handle);
    if (target.may_be_in(*reference.range)) target = mapped(*handle);
    if (!target.may_be_in(*reference.range)) {
      report(codes::wrong_type, reference,
             fmt::format("expected a node of {}, but {} is one of {}", printable(reference.range->name),
                         in_quotes(records_.copy(reference.text)),
                         printable((target.mapping != nullptr ? target.mapping : target.declared)->name)));
      return "";
    }
    if (target.state == Target::State::Absent && steps == 0) {
      report(codes::unresolved_reference, reference,
             in_quotes(records_.copy(reference.text)) + " is declared as null");
    }
    if (target.state != Target::State::Alias) return records_.copy(target.iri);
    step = records_.get(target.alias);
  }
  report(codes::unresolved_reference, reference,
         fmt::format("this reference leads in a circle, or through more than {} others; --max-recursion "
                     "raises that limit",
                     max_steps));
  return "";
}

// With neither a target nor a complaint, a document cannot be read, and that has been reported.
std::optional<Handle<Target>> ReferenceResolver::locate(const ReferenceRecord& reference,
                                                        std::string& complaint) {
  if (reference.style == Reference::Style::Name) return locate_by_name(reference, complaint);
  const std::string text = records_.copy(reference.text);
  if (const auto own =
          references_.find_in(reference.document, {Reference::Style::Ref, text, {}, reference.range}))
    return own;
  const std::optional<Handle<DocumentRecord>> document = document_of(reference);
  if (!document) return std::nullopt;
  const std::string_view fragment = IriParts(text).fragment;
  if (reference.style == Reference::Style::Include && fragment.empty() &&
      records_.get(*document).kind != DocumentKind::Fragment) {
    complaint = in_quotes(text) + R"( is no fragment; those have a header like "#%Kind / Dialect 1.0")";
    return std::nullopt;
  }
  const auto target = references_.find_in(
      *document, {Reference::Style::Ref, fragment.empty() ? "#" : fragment, {}, reference.range});
  if (!target) complaint = in_quotes(text) + R"( is no declaration, no root and no node with that "$id")";
  return target;
}

std::optional<Handle<Target>> ReferenceResolver::locate_by_name(const ReferenceRecord& reference,
                                                                std::string& complaint) {
  const std::string text = records_.copy(reference.text);
  const auto find = [&](Handle<DocumentRecord> document, std::string_view name) {
    const Reference wanted{Reference::Style::Name, name, {}, reference.range};
    if (references_.is_ambiguous(document, wanted)) {
      complaint = in_quotes(text) + R"( is declared under more than one key; "$ref" can tell which is meant)";
    }
    return references_.find_in(document, wanted);
  };
  if (const auto own = find(reference.document, text)) return own;
  const std::size_t dot = text.find('.');
  const std::string alias = text.substr(0, dot);
  const auto uses = references_.find<ReferenceRecord>(reference.document, References::Key::Alias, alias);
  if (dot == std::string::npos || !uses) {
    complaint =
        fmt::format("expected a mapping or the name of a declaration, but nothing is declared as {}{}",
                    in_quotes(text), references_.likely_name(reference.document, text));
    return std::nullopt;
  }
  const std::optional<Handle<DocumentRecord>> library = document_of(records_.get(*uses));
  if (!library) return std::nullopt;
  const std::string name = text.substr(dot + 1);
  const auto target = find(*library, name);
  if (!target) {
    complaint = fmt::format("the library {} declares no {}{}", in_quotes(alias), in_quotes(name),
                            references_.likely_name(*library, name));
  }
  return target;
}

std::optional<Handle<DocumentRecord>> ReferenceResolver::document_of(const ReferenceRecord& reference) {
  const std::string text = records_.copy(reference.text);
  const std::string_view link = std::string_view(text).substr(0, text.find('#'));
  if (link.empty()) return reference.document;
  const std::string iri = document_iri(records_.copy(records_.get(reference.document).iri), link);
  if (iri == records_.copy(records_.get(main_document_).iri)) return main_document_;
  return linked_.find(link, reference);
}

Target ReferenceResolver::mapped(Handle<Target> handle) {
  const Target target = records_.get(handle);
  if (target.state != Target::State::Stored) return target;
  references_.enter(target.document);
  const DocumentIri document{records_.copy(records_.get(target.document).iri)};
  reader_.begin(*target.declared, {document, target.root_kind, records_.copy(target.path)});
  reader_.read(linked_.tape_of(target), target.begin, target.end);
  references_.set_outcome(handle, reader_.outcome());
  return records_.get(handle);
}

void ReferenceResolver::report(Code code, const ReferenceRecord& reference, std::string message) {
  report({code, reference.position, std::move(message), records_.copy(reference.path)});
}

}  // namespace yamlx::aml

#include "validators/json_schema/schema/registry.hpp"

#include <fmt/core.h>

#include "validators/json_schema/codes.hpp"
#include "validators/json_schema/schema/meta_schemas.hpp"
#include "validators/text/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {
namespace {

DocumentAddress find_address(std::string_view reference, std::string_view base, const Position& site,
                             const Links& links) {
  if (const std::string iri = document_iri(base, reference); built_in_schema(iri)) return {iri, iri, iri};
  return with_run_errors([&] { return links.find(reference, base, site); });
}

/// The last word of the IRI of a vocabulary of the specification. Empty for any other.
std::string_view standard_vocabulary(std::string_view iri) {
  const bool is_standard = text::take_prefix(iri, "https://json-schema.org/draft/2019-09/vocab/") ||
                           text::take_prefix(iri, "https://json-schema.org/draft/2020-12/vocab/");
  return is_standard ? iri : "";
}

Rules with_vocabularies(Draft draft, const TreeNode& vocabularies) {
  Rules rules{.draft = draft, .has_applicators = false, .has_unevaluated = false, .has_validation = false};
  for_each_entry(vocabularies, [&rules](const TreeNode& iri, const TreeNode& is_required) {
    const std::string_view name = standard_vocabulary(iri.text);
    if (name.empty() && is_boolean(&is_required, true)) {
      throw RunError(codes::unsupported, iri.position,
                     fmt::format("this meta-schema requires the unknown vocabulary <{}>", iri.text));
    }
    rules.has_applicators |= name == "applicator";
    rules.has_unevaluated |= name == (rules.draft == Draft::V2019_09 ? "applicator" : "unevaluated");
    rules.has_validation |= name == "validation";
    rules.has_format_assertion |=
        name == "format-assertion" || (name == "format" && is_boolean(&is_required, true));
  });
  return rules;
}

}  // namespace

Registry::Registry(Context& context, Draft default_draft, DiagnosticSink& problems)
    : context_(context),
      links_(context.links(), context.origins()),
      default_draft_(default_draft),
      problems_(problems) {}

Registry::Registry(const Registry& earlier, Context& context, DiagnosticSink& problems)
    : earlier_(&earlier),
      context_(context),
      links_(earlier.links_, context.origins()),
      default_draft_(earlier.default_draft_),
      problems_(problems) {}

// A file that is reached through a URL has that as its base, and so is another document than under its path.
Registry::Key Registry::key_of(const DocumentAddress& address, std::optional<Rules> outer) {
  return {address.identity + '\n' + (address.iri.starts_with("file:") ? "" : address.iri), outer};
}

const Registry::Loaded* Registry::loaded(const Key& key) const {
  if (const auto found = loaded_.find(key); found != loaded_.end()) return &found->second;
  return earlier_ != nullptr ? earlier_->loaded(key) : nullptr;
}

Document& Registry::add(const DocumentAddress& address, Forest forest, const Rules& outer) {
  if (forest.roots.size() > 1)
    throw RunError(codes::syntax, forest.roots[1].position, "expected one document, found a second");
  if (forest.roots.empty()) {
    throw RunError(codes::bad_schema, {1, 1, context_.origins().add_file({address.location})},
                   "expected a JSON Schema, found an empty file");
  }
  for (const Diagnostic& slip : forest.slips) problems_.report(slip);
  const TreeNode* const meta = find_string(forest.roots[0], "$schema");
  const bool has_own_rules =
      meta != nullptr && draft_named_by(meta->text) && outer.flavour == Flavour::Standard;
  const auto find_rules = [this](const TreeNode& root, const Rules& around) {
    return rules_of(root, around);
  };
  auto made = std::make_unique<Document>(address, std::move(forest.roots[0]), outer, find_rules);
  Document& document = *documents_.emplace_back(std::move(made));
  loaded_.emplace(key_of(address, has_own_rules ? std::nullopt : std::optional(outer)), &document);
  return document;
}

// A failure is kept too, so that a thousand inputs do not each wait for the same server.
const Document& Registry::load(const DocumentAddress& address, const Rules& outer, const Position& site) {
  const Loaded* known = loaded(key_of(address, std::nullopt));
  if (known == nullptr) known = loaded(key_of(address, outer));
  if (known != nullptr) {
    if (const auto* const document = std::get_if<const Document*>(known)) return **document;
    Diagnostic failure = std::get<Diagnostic>(*known);
    if (failure.code == codes::io) failure.position = site;
    throw RunError(std::move(failure));
  }
  try {
    const std::optional<std::string_view> text = built_in_schema(address.location);
    const std::unique_ptr<ByteSource> source =
        text ? std::make_unique<TextSource>(*text, address.iri) : links_.open(address, site);
    return add(address, read_forest(context_, *source), outer);
  } catch (const Error& error) {
    if (earlier_ != nullptr) loaded_.emplace(key_of(address, outer), error.diagnostic());
    throw RunError(error.diagnostic());
  }
}

Location Registry::find(std::string_view reference, std::string_view base, const Position& site,
                        const Links& links) {
  const Document& document = load(find_address(reference, base, site, links), default_rules(), site);
  return find_fragment(*document.root().resource, IriParts(reference).fragment, site);
}

Location Registry::resolve(const TreeNode& reference, const Resource& from, const Document& entry) {
  const std::string_view fragment = IriParts(reference.text).fragment;
  if (fragment.size() == reference.text.size()) return find_fragment(from, fragment, reference.position);
  const std::string iri = document_iri(from.iri, reference.text);
  const Resource* resource = from.document->resource_named(iri);
  if (resource == nullptr) resource = entry.resource_named(iri);
  if (resource == nullptr)
    resource = load_referenced(reference.text, from, reference.position).root().resource;
  return find_fragment(*resource, fragment, reference.position);
}

// `Links` looks for a relative reference beside the file, which is right only if no `$id` has moved the base.
const Document& Registry::load_referenced(std::string_view reference, const Resource& from,
                                          const Position& site) {
  const std::string iri = document_iri(from.iri, reference);
  const bool is_moved = from.iri != from.document->address().iri;
  DocumentAddress address;
  try {
    address = find_address(is_moved ? std::string_view(iri) : reference, from.iri, site, links_);
  } catch (const RunError&) {
    const Document* const neighbour = is_moved ? load_neighbour(reference, from, site) : nullptr;
    if (neighbour != nullptr && neighbour->root().resource->iri == iri) return *neighbour;
    throw;
  }
  return load(address, from.rules, site);
}

// Schemas that are published together lie together in their repository. So where the URL may not be read, the
// file beside this one stands in, if it has that URL as its `$id`.
const Document* Registry::load_neighbour(std::string_view reference, const Resource& from,
                                         const Position& site) try {
  const std::string_view path = IriParts(reference).path;
  const std::string_view name =
      has_scheme(reference) || path.starts_with('/') ? path.substr(path.rfind('/') + 1) : path;
  return &load(links_.find(name, from.document->address().iri, site), from.rules, site);
} catch (const Error&) {
  return nullptr;
}

Rules Registry::rules_of(const TreeNode& root, const Rules& outer) {
  const TreeNode* const name = find_string(root, "$schema");
  if (name == nullptr || names_any_draft(name->text)) return outer;
  if (const std::optional<Draft> draft = draft_named_by(name->text)) return {*draft, outer.flavour};
  if (name->text.find("json-schema.org/draft-03/") != std::string::npos)
    throw RunError(codes::unsupported, name->position, "draft 3 is not supported; the oldest is draft 4");
  return rules_from_meta_schema(*name, outer);
}

Location Registry::find_meta_schema(const TreeNode& name) {
  return find(name.text, file_iri(context_.origins().file(name.position.origin).name), name.position, links_);
}

Location Registry::meta_schema_of(const TreeNode& root, const Rules& rules) {
  try {
    const TreeNode* const name = find_string(root, "$schema");
    if (name != nullptr && !names_any_draft(name->text)) return find_meta_schema(*name);
  } catch (const RunError&) {
    // There has been a warning, when the rules were looked for.
  }
  return find(meta_schema_iri(rules.draft), "", {}, links_);
}

Rules Registry::rules_from_meta_schema(const TreeNode& name, const Rules& outer) {
  constexpr std::size_t longest_chain = 4;  // a meta-schema may be its own
  if (meta_depth_ == longest_chain) return outer;
  Location meta;
  ++meta_depth_;
  try {
    meta = find_meta_schema(name);
  } catch (const RunError& error) {
    problems_.report(warning(codes::not_checked, name.position,
                             fmt::format("the meta-schema is unknown, so this is read as <{}>: {}",
                                         meta_schema_iri(outer.draft), error.what())));
  }
  --meta_depth_;
  if (meta.node == nullptr) return outer;
  const Draft draft = meta.resource->rules.draft;
  const TreeNode* const vocabularies = draft >= Draft::V2019_09 ? meta.node->find("$vocabulary") : nullptr;
  return vocabularies != nullptr ? with_vocabularies(draft, *vocabularies) : Rules{.draft = draft};
}

}  // namespace yamlx::json_schema

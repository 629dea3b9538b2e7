// Files may name each other in any order. So a load first reads every file that it can reach, and only then
// compiles them together. Their dialects become visible at the end, and only if the whole load has succeeded.

#include "dialect/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "dialect/compiler.hpp"
#include "dialect/header.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr std::size_t max_units = 1000;

Unit::Kind kind_of(std::string_view header) {
  if (same_title(header, "Dialect 1.0")) return Unit::Kind::Dialect;
  if (same_title(header, "Library / Dialect 1.0")) return Unit::Kind::Library;
  if (same_title(header, "NodeMapping / Dialect 1.0")) return Unit::Kind::Fragment;
  return same_title(header, "Vocabulary 1.0") ? Unit::Kind::Vocabulary : Unit::Kind::Unreadable;
}

}  // namespace

bool is_definition_header(std::string_view line) {
  return line.starts_with("#%") && kind_of(Header(line.substr(2)).title) != Unit::Kind::Unreadable;
}

Loader::Loader(Context& context, Registry& registry, Constraints& constraints, DiagnosticSink& warnings,
               const Loader* earlier)
    : context_(context),
      registry_(registry),
      constraints_(constraints),
      warnings_(warnings),
      earlier_(earlier) {
  if (earlier != nullptr) by_identity_ = earlier->by_identity_;
}

void Loader::begin_file() {
  if (earlier_ == nullptr || revealed_.units.empty()) return;
  revealed_ = {};
  registry_.hide_own();
}

const Dialect* Loader::find_dialect(std::string_view title) const {
  if (const Dialect* const dialect = earlier_ != nullptr ? earlier_->find_dialect(title) : nullptr)
    return dialect;
  const auto found = revealed_.by_title.find(title_key(title));
  return found == revealed_.by_title.end() ? nullptr : found->second;
}

bool Loader::is_key_property(std::string_view key) const {
  return revealed_.key_properties.contains(key) || (earlier_ != nullptr && earlier_->is_key_property(key));
}

const Unit* Loader::find_by_iri(const std::string& iri) const {
  if (const Unit* const unit = earlier_ != nullptr ? earlier_->find_by_iri(iri) : nullptr) return unit;
  const auto found = revealed_.by_iri.find(iri);
  return found == revealed_.by_iri.end() ? nullptr : found->second;
}

const Unit& Loader::load(const DocumentAddress& address, ByteSource& source) {
  if (const auto loaded = by_identity_.find(address.identity); loaded != by_identity_.end())
    return reveal(*loaded->second);
  if (sink_to_flush_ != nullptr) sink_to_flush_->flush();
  const std::size_t first_unit = units_.size();
  try {
    Problems problems;
    const Unit& unit = with_run_errors([&] { return std::cref(load_all(address, source, problems)); });
    problems.report_for_use(warnings_);
    publish(first_unit);
    return reveal(unit);
  } catch (const Error&) {
    discard(first_unit);
    throw;
  }
}

const Unit& Loader::load_linked(std::string_view reference, std::string_view base, const Position& site) {
  std::string iri = document_iri(base, reference);
  if (const Unit* const known = find_by_iri(iri)) return *known;
  const DocumentAddress address =
      with_run_errors([&] { return context_.links().find(reference, base, site); });
  const auto loaded = by_identity_.find(address.identity);
  const Unit& unit = loaded != by_identity_.end() ? reveal(*loaded->second)
                                                  : load(address, *context_.links().open(address, site));
  if (revealed_.by_iri.size() < 2 * max_units) revealed_.by_iri.emplace(std::move(iri), &unit);
  return unit;
}

void Loader::check(const DocumentAddress& address, ByteSource& source, DiagnosticSink& findings) {
  const std::size_t first_unit = units_.size();
  Problems problems;
  try {
    load_all(address, source, problems);
  } catch (const InputError& error) {
    problems.report_fatal(error.diagnostic().code, error.diagnostic().position, error.what());
  }
  discard(first_unit);
  problems.report_all(findings);
}

Unit& Loader::load_all(const DocumentAddress& address, ByteSource& source, Problems& problems) {
  const Syntax syntax(problems);
  const std::size_t first_unit = units_.size();
  Unit& first = read(address, source, syntax);
  Compiler compiler(registry_, constraints_, syntax);
  for (std::size_t index = first_unit; index < units_.size(); ++index) {
    Unit& unit = units_[index];
    if (unit.kind == Unit::Kind::Unreadable) continue;
    read_aliases(unit, syntax);
    compiler.declare(unit, [&](const TreeNode& link) -> const Unit& { return follow(link, unit, syntax); });
  }
  compiler.compile();
  return first;
}

Unit& Loader::read(const DocumentAddress& address, ByteSource& source, const Syntax& syntax) {
  Unit& unit = units_.emplace_back();
  by_identity_[address.identity] = &unit;
  unit.address = address;
  unit.iri = address.iri;
  Tree tree = read_tree(context_, source, &syntax.problems());
  unit.tree = std::move(tree.root);
  unit.position = unit.tree.position;
  if (unit.tree.type == ScalarType::Null)
    unit.tree = {EventKind::MappingStart, ScalarType::Unresolved, Style::Plain, unit.position};

  const TreeNode* const type = unit.tree.find("$type");  // JSON has no header
  const std::string header = type != nullptr ? type->text : tree.header.substr(tree.header.empty() ? 0 : 2);
  const Unit::Kind kind = kind_of(Header(header).title);
  if (kind == Unit::Kind::Unreadable) {
    syntax.problems().report_fatal(
        codes::bad_dialect, type != nullptr ? type->position : Position{1, 1, unit.position.origin},
        R"(expected a header such as "#%Dialect 1.0" or "#%Vocabulary 1.0", found )" +
            (header.empty() ? "none" : in_quotes("#%" + header)));
  } else if (syntax.expect(unit.tree.kind == EventKind::MappingStart, unit.tree, "a mapping")) {
    unit.kind = kind;
    if (const TreeNode* const id = syntax.scalar(unit.tree.find("$id"))) {
      unit.iri = resolve_iri(address.iri, id->text.substr(0, id->text.find('#')));
    }
  }
  return unit;
}

const Unit& Loader::follow(const TreeNode& link, Unit& from, const Syntax& syntax) {
  return *from.named.emplace_back(&find_or_read(link, from, syntax));
}

const Unit& Loader::find_or_read(const TreeNode& link, const Unit& from, const Syntax& syntax) {
  if (link.text.starts_with('#')) return from;
  try {
    if (const Unit* const known = find_by_iri(document_iri(from.address.iri, link.text))) return *known;
    const DocumentAddress address = context_.links().find(link.text, from.address.iri, link.position);
    if (const auto loaded = by_identity_.find(address.identity); loaded != by_identity_.end())
      return *loaded->second;
    if (by_identity_.size() >= max_units) {
      throw InputError(codes::limit, link.position,
                       fmt::format("the dialects consist of more than {} files", max_units));
    }
    return read(address, *context_.links().open(address, link.position), syntax);
  } catch (const InputError& error) {
    syntax.problems().report_fatal(error.diagnostic().code, error.diagnostic().position, error.what());
    return unreadable_;
  }
}

void Loader::read_aliases(Unit& unit, const Syntax& syntax) {
  for (const TreeEntry& entry : syntax.entries(unit.tree.find("external"))) {
    const bool is_valid = syntax.scalar(&entry.value) != nullptr &&
                          syntax.expect(is_absolute_iri(entry.value.text), entry.value, "an absolute IRI");
    unit.externals[entry.key.text] = is_valid ? entry.value.text : "unreadable:";
  }
  for (const TreeEntry& entry : syntax.entries(unit.tree.find("uses"))) {
    unit.uses[entry.key.text] =
        syntax.scalar(&entry.value) != nullptr ? &follow(entry.value, unit, syntax) : &unreadable_;
  }
}

void Loader::publish(std::size_t first_unit) {
  for (std::size_t index = first_unit; index < units_.size(); ++index) {
    Unit& unit = units_[index];
    unit.tree = {};
    for (const auto& [name, extension] : unit.extensions)
      std::ranges::copy(registry_.add_extension(name, *extension), std::back_inserter(unit.keyed_extensions));
    if (unit.kind == Unit::Kind::Vocabulary) continue;
    for (const auto& [alias, iri] : unit.externals) registry_.terms().add_prefix(alias, iri);
    for (const auto& [alias, used] : unit.uses) {
      if (used->kind == Unit::Kind::Vocabulary) registry_.terms().add_prefix(alias, used->base);
    }
  }
}

const Unit& Loader::reveal(const Unit& first) {
  for (std::deque<const Unit*> queue{&first}; !queue.empty(); queue.pop_front()) {
    const Unit& unit = *queue.front();
    if ((earlier_ != nullptr && earlier_->revealed_.units.contains(&unit)) ||
        !revealed_.units.insert(&unit).second)
      continue;
    queue.insert(queue.end(), unit.named.begin(), unit.named.end());
    revealed_.by_iri.emplace(unit.iri, &unit);
    if (unit.dialect) revealed_.by_title.emplace(title_key(unit.dialect->title()), &*unit.dialect);
    if (unit.dialect && unit.dialect->key_property) revealed_.key_properties.insert(unit.dialect->name);
    for (const Extension* const extension : unit.keyed_extensions) registry_.reveal_extension(*extension);
    for (const auto& [name, mapping] : unit.node_mappings) {
      if (!mapping->components.empty()) registry_.add_combination(*mapping);
    }
  }
  return first;
}

void Loader::discard(std::size_t first_unit) {
  for (; units_.size() > first_unit; units_.pop_back()) by_identity_.erase(units_.back().address.identity);
}

}  // namespace yamlx::aml

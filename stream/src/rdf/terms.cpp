#include "yamlx/stream/terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/characters.hpp"

namespace yamlx {
namespace {

/// Whether every RDF syntax takes the name as it is.
bool is_simple_name(std::string_view name) {
  const auto is_simple = [](char byte) {
    return is_letter(byte) || is_digit(byte) || byte == '_' || byte == '-';
  };
  return !name.empty() && is_letter(name[0]) && std::ranges::all_of(name, is_simple);
}

}  // namespace

Terms::Terms() {
  for (const char* const name : {"type", "value"}) intern(std::string(rdf_namespace) + name);
  for (const char* const name : {"string", "boolean", "integer", "double"}) {
    intern(std::string(xsd_namespace) + name);
  }
  add_prefix("xsd", xsd_namespace);
}

Term Terms::intern(std::string_view iri) {
  const auto [entry, is_new] = terms_.emplace(iri, static_cast<Term>(iris_.size()));
  if (is_new) iris_.emplace_back(iri);
  return entry->second;
}

Term Terms::find(std::string_view iri) const {
  const auto entry = terms_.find(iri);
  return entry == terms_.end() ? Term::Unlisted : entry->second;
}

void Terms::add_prefix(std::string_view name, std::string_view iri) {
  constexpr std::size_t max_prefixes = 200;  // they are searched one by one, and only a convenience
  const auto has = [this](std::string Prefix::*part, std::string_view text) {
    return std::ranges::find(prefixes_, text, part) != prefixes_.end();
  };
  if (prefixes_.size() == max_prefixes || has(&Prefix::iri, iri)) return;
  const std::string stem(name.empty() || is_simple_name(name) ? name : "ns");
  std::string free_name = stem;
  for (int number = 2; has(&Prefix::name, free_name); ++number) {
    free_name = fmt::format("{}{}", stem.empty() ? "ns" : stem, number);
  }
  prefixes_.push_back({free_name, std::string(iri)});
}

const Prefix* Terms::prefix_of(std::string_view iri) const {
  for (const Prefix& prefix : prefixes_) {
    if (iri.starts_with(prefix.iri) && is_simple_name(iri.substr(prefix.iri.size()))) return &prefix;
  }
  return nullptr;
}

std::string Terms::abbreviated(std::string_view iri) const {
  const Prefix* const prefix = prefix_of(iri);
  return prefix != nullptr ? fmt::format("{}:{}", prefix->name, iri.substr(prefix->iri.size()))
                           : fmt::format("<{}>", iri);
}

}  // namespace yamlx

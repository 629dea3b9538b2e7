#include "instance/tree_root.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::aml {

std::string DocumentIri::local(std::string_view fragment) const {
  std::string result = iri + '#';
  if (number > 1) {
    result += fmt::format("/documents/{}", number);
    if (!fragment.empty() && !fragment.starts_with('/')) result += '/';
  }
  return resolve_iri("", result.append(fragment));
}

std::string DocumentIri::resolve(std::string_view reference) const {
  return reference.starts_with('#') ? local(reference.substr(1)) : resolve_iri(iri, reference);
}

std::string TreeRoot::automatic_iri() const {
  if (kind == Kind::SelfEncodedRoot) return document.number == 1 ? document.iri : document.local("");
  if (kind != Kind::Declaration) return document.local("/encodes");
  std::string iri = document.local("");
  for (std::size_t at = 0; at < path.size(); ++at) {
    if (path[at] == '/') {
      iri += '/';
    } else if (path[at] == '~') {
      iri += path[++at] == '0' ? "~" : "%2F";
    } else {
      append_iri_segment(iri, {&path[at], 1});
    }
  }
  return iri;
}

std::optional<std::string_view> area_of(std::string_view iri, std::string_view document) {
  if (!iri.starts_with(document)) return std::nullopt;
  iri.remove_prefix(document.size());
  if (!iri.empty() && !iri.starts_with("#/")) return std::nullopt;
  if (constexpr std::string_view later = "#/documents/"; iri.starts_with(later)) {
    iri.remove_prefix(later.size());
    if (take_digits(iri).empty()) return later.substr(1);
  } else if (!iri.empty()) {
    iri.remove_prefix(1);
  }
  return iri.substr(0, iri.find('/', 1));
}

std::size_t size_of_base(std::string_view iri) {
  std::size_t last = iri.find('#');
  if (last == std::string_view::npos) {
    const IriParts parts(iri);
    last = iri.find('/', parts.scheme.size() + parts.authority.size());
    if (last == std::string_view::npos && parts.authority.empty()) return parts.scheme.size();
  }
  return last == std::string_view::npos ? iri.size() : last + 1;
}

}  // namespace yamlx::aml

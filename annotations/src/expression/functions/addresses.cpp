// Paths and URLs. They are only texts here: nothing looks at the host's files.

#include <charconv>

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::annotations::expression {
namespace {

Datum basename_filter(Invocation& call) {
  const std::string_view path = call.input_string();
  return Text{path.substr(path.rfind('/') + 1)};
}

Datum dirname_filter(Invocation& call) {
  const std::string_view path = call.input_string();
  const std::string_view head = path.substr(0, path.rfind('/') + 1);
  const std::size_t last = head.find_last_not_of('/');
  return Text{last == std::string_view::npos ? head : head.substr(0, last + 1)};
}

// The dots that a name starts with begin no extension.
Datum splitext_filter(Invocation& call) {
  const std::string_view path = call.input_string();
  const std::size_t dot = path.rfind('.');
  const bool has_extension =
      dot != std::string_view::npos && dot > path.find_first_not_of('.', path.rfind('/') + 1);
  const std::size_t end = has_extension ? dot : path.size();
  return call.work.list({Text{path.substr(0, end)}, Text{path.substr(end)}});
}

// An absolute part discards those before it.
Datum path_join_filter(Invocation& call) {
  if (call.input.is<Text>()) return call.input;
  if (!call.input.is_list() || !call.work.is_truthy(call.input))
    call.refuse("a string, or a sequence of at least one", call.input);
  std::optional<TextDraft> path(call.work);
  call.work.scan(call.input, [&](const Datum& item) {
    if (!item.is<Text>()) call.refuse("strings", item);
    const std::string_view part = text_of(call.work, item);
    if (part.starts_with('/')) path.emplace(call.work);
    (*path += path->view().empty() || path->view().ends_with('/') ? "" : "/") += part;
    return true;
  });
  return path->finish();
}

Datum urlencode_filter(Invocation& call) {
  if (!call.input.is_list() && !call.input.is_dict())
    return call.work.text(percent_encoded_path(call.input_text()));
  TextDraft query(call.work);
  const auto add_part = [&](const Datum& part) {
    const std::string encoded = replaced(percent_encoded_path(text_of(call.work, part)), {{'/', "%2F"}});
    std::string_view rest = encoded;
    for (std::size_t space = rest.find("%20"); space != std::string_view::npos; space = rest.find("%20")) {
      (query += rest.substr(0, space)) += "+";
      rest.remove_prefix(space + 3);
    }
    query += rest;
  };
  for_each_pair(call, call.input, [&](const Datum& key, const Datum& value) {
    query += query.view().empty() ? "" : "&";
    add_part(key);
    query += "=";
    add_part(value);
    return true;
  });
  return query.finish();
}

Datum port_in(Invocation& call, std::string_view digits) {
  std::uint16_t port = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), port);
  if (!digits.empty() && (error != std::errc() || end != digits.end()))
    call.refuse("a port up to 65535", Text{digits});
  return digits.empty() ? Datum() : std::int64_t{port};
}

Datum urlsplit_filter(Invocation& call) {
  const auto after = [](std::string_view text, std::size_t size) {
    return text.substr(std::min(size, text.size()));
  };
  const IriParts parts(call.input_string());
  const std::string_view location = after(parts.authority, 2);
  const std::size_t at = location.rfind('@');
  const std::string_view user = location.substr(0, at == std::string_view::npos ? 0 : at);
  const std::string_view server = location.substr(at + 1);
  const bool has_brackets = server.starts_with('[');
  const std::string_view host =
      has_brackets ? server.substr(1, server.find(']') - 1) : server.substr(0, server.find(':'));
  const std::size_t colon = user.find(':');
  const Datum all = call.work.dict(std::to_array<Datum>({
      Text{"fragment"},
      Text{after(parts.fragment, 1)},
      Text{"hostname"},
      host.empty() ? Datum() : call.work.text(lower_case(host)),
      Text{"netloc"},
      Text{location},
      Text{"password"},
      colon == std::string_view::npos ? Datum() : Text{user.substr(colon + 1)},
      Text{"path"},
      Text{parts.path},
      Text{"port"},
      port_in(call, after(server, host.size() + (has_brackets ? 3 : 1))),
      Text{"query"},
      Text{after(parts.query, 1)},
      Text{"scheme"},
      call.work.text(lower_case(parts.scheme.substr(0, parts.scheme.size() - 1))),
      Text{"username"},
      at == std::string_view::npos ? Datum() : Text{user.substr(0, colon)},
  }));
  if (call.text(0).empty()) return all;
  const Datum part = call.work.child(all, call.get(0));
  call.work.require_defined(part);
  return part;
}

}  // namespace

std::span<const Function> address_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "basename", basename_filter},
      {Filter, "dirname", dirname_filter},
      {Filter, "splitext", splitext_filter},
      {Filter, "path_join", path_join_filter},
      {Filter, "urlencode", urlencode_filter},
      {Filter, "urlsplit", urlsplit_filter, {"query"}},
  });
  return table;
}

}  // namespace yamlx::annotations::expression

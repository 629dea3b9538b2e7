#include "validators/json_schema/values/formats.hpp"

#include <array>
#include <optional>
#include <span>

#include "validators/json_schema/values/addresses.hpp"
#include "validators/json_schema/values/host_names.hpp"
#include "validators/text/characters.hpp"
#include "validators/values/ecma_pattern.hpp"
#include "validators/values/number.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/lexical_forms.hpp"

namespace yamlx::json_schema {
namespace {

/// In the layout, "9" stands for a digit and "x" for a hexadecimal one.
bool has_layout(std::string_view text, std::string_view layout) {
  return std::ranges::equal(text, layout, [](char byte, char wanted) {
    if (wanted == 'x') return hex_value(byte) >= 0;
    return wanted == '9' ? is_digit(byte) : byte == wanted;
  });
}

int two_digits(std::string_view text) {
  return (text[0] - '0') * 10 + (text[1] - '0');
}

/// Of "hh:mm".
std::optional<int> minutes_in(std::string_view text) {
  if (!has_layout(text, "99:99") || two_digits(text) > 23 || two_digits(text.substr(3)) > 59)
    return std::nullopt;
  return two_digits(text) * 60 + two_digits(text.substr(3));
}

// Dates, times and durations are those of RFC 3339.

bool is_full_date(std::string_view text) {
  return has_layout(text, "9999-99-99") && xsd::is_date(text);
}

bool is_full_time(std::string_view text) {
  constexpr int minutes_of_day = 24 * 60;
  if (!has_layout(text.substr(0, 8), "99:99:99")) return false;
  const std::optional<int> minutes = minutes_in(text.substr(0, 5));
  const int seconds = two_digits(text.substr(6));
  text.remove_prefix(8);
  if (text::take_prefix(text, ".") && take_digits(text).empty()) return false;
  std::optional<int> offset = text == "Z" || text == "z" ? std::optional(0) : std::nullopt;
  if (text.starts_with('+') || text.starts_with('-')) offset = minutes_in(text.substr(1));
  if (!minutes || !offset) return false;
  const int in_utc = (*minutes + (text[0] == '+' ? minutes_of_day - *offset : *offset)) % minutes_of_day;
  return seconds < 60 || (seconds == 60 && in_utc == minutes_of_day - 1);
}

bool is_date_time(std::string_view text) {
  return text.size() > 10 && is_full_date(text.substr(0, 10)) && lower_case(text[10]) == 't' &&
         is_full_time(text.substr(11));
}

/// Whether the text is numbers with units that follow each other in this list, without a gap.
bool has_units(std::string_view text, std::string_view all_units) {
  std::string units;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (take_digits(text).empty() || text.empty()) return false;
    units += upper_case(text[0]);
  }
  return !units.empty() && all_units.find(units) != std::string_view::npos;
}

bool is_duration(std::string_view text) {
  if (!text::take_prefix(text, "P")) return false;
  const std::size_t time = text.find('T');
  if (time == std::string_view::npos) return has_units(text, "YMD") || has_units(text, "W");
  return (time == 0 || has_units(text.substr(0, time), "YMD")) && has_units(text.substr(time + 1), "HMS");
}

bool is_json_pointer(std::string_view text) {
  for (std::size_t at = text.find('~'); at != std::string_view::npos; at = text.find('~', at + 1)) {
    if (at + 1 == text.size() || !text::is_one_of(text[at + 1], "01")) return false;
  }
  return text.empty() || text.starts_with('/');
}

bool is_relative_json_pointer(std::string_view text) {
  const auto take_count = [&text] {
    const std::string_view digits = take_digits(text);
    return digits == "0" || (!digits.empty() && digits[0] != '0');
  };
  if (!take_count()) return false;
  if ((text::take_prefix(text, "+") || text::take_prefix(text, "-")) && !take_count()) return false;
  return text == "#" || is_json_pointer(text);
}

bool is_uuid(std::string_view text) {
  return has_layout(text, "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx");
}

template <auto is_valid, auto kind>
bool with_kind(std::string_view text) {
  return is_valid(text, kind);
}

bool is_absolute_reference(std::string_view text, Repertoire repertoire) {
  return has_scheme(text) && is_reference(text, repertoire);
}

constexpr auto standard_formats = std::to_array<Format>({
    {"date", "a date such as 2024-02-29", is_full_date},
    {"time", "a time such as 13:05:00Z", is_full_time},
    {"date-time", "a date and time such as 2024-02-29T13:05:00Z", is_date_time},
    {"duration", "a duration such as P1DT12H", is_duration},
    {"email", "an e-mail address", with_kind<is_mailbox, Repertoire::Ascii>},
    {"idn-email", "an e-mail address", with_kind<is_mailbox, Repertoire::Unicode>},
    {"hostname", "a host name", with_kind<is_host_name, HostName::Ascii>},
    {"idn-hostname", "a host name", with_kind<is_host_name, HostName::International>},
    {"ipv4", "an IPv4 address", is_ipv4},
    {"ipv6", "an IPv6 address", is_ipv6},
    {"uri", "an absolute URI", with_kind<is_absolute_reference, Repertoire::Ascii>},
    {"iri", "an absolute IRI", with_kind<is_absolute_reference, Repertoire::Unicode>},
    {"uri-reference", "a URI reference", with_kind<is_reference, Repertoire::Ascii>},
    {"iri-reference", "an IRI reference", with_kind<is_reference, Repertoire::Unicode>},
    {"uri-template", "a URI template", is_uri_template},
    {"uuid", "a UUID", is_uuid},
    {"json-pointer", "a JSON Pointer", is_json_pointer},
    {"relative-json-pointer", "a relative JSON Pointer", is_relative_json_pointer},
    {"regex", "a regular expression", values::is_ecma_pattern},
});

// The others are as the API server's Go library reads them.

bool is_between(std::string_view text, std::string_view least, std::string_view greatest) {
  const std::optional<values::Number> number = values::Number::parse(text);
  return number && *number >= *values::Number::parse(least) && *number <= *values::Number::parse(greatest);
}

bool is_base64(std::string_view text) {
  std::size_t size = 0;
  std::size_t padding = 0;
  for (const char byte : text) {
    if (byte == '\n' || byte == '\r') continue;
    if (byte != '=' && (padding > 0 || !(text::is_alphanumeric(byte) || byte == '+' || byte == '/')))
      return false;
    padding += byte == '=' ? 1 : 0;
    ++size;
  }
  return size % 4 == 0 && padding <= 2;
}

bool is_cidr(std::string_view text) {
  const std::string_view address = text.substr(0, text.find('/'));
  text.remove_prefix(address.size());
  const std::string_view size = text::take_prefix(text, "/") ? take_digits(text) : "";
  const bool has_ipv4 = is_ipv4(address);
  return text.empty() && (has_ipv4 || is_ipv6(address)) && is_between(size, "0", has_ipv4 ? "32" : "128");
}

bool is_mac_address(std::string_view text) {
  const char separator = text.size() > 4 ? text[text[4] == '.' ? 4 : 2] : ' ';
  std::size_t digits = 0;
  const bool has_groups = text::all_parts(text, separator, [&](std::string_view group) {
    digits += group.size();
    return has_layout(group, separator == '.' ? "xxxx" : "xx");
  });
  return has_groups && text::is_one_of(separator, ":-.") && (digits == 12 || digits == 16 || digits == 40);
}

/// Go's "1h30m", and "3 days" too. Like the server, this asks only for a number with a unit somewhere.
bool is_go_duration(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    if (take_digits(rest).empty()) {
      rest.remove_prefix(1);
      continue;
    }
    while (text::take_prefix(rest, " ")) {
    }
    if (!rest.empty() && text::is_one_of(lower_case(rest[0]), "nusmhdw\xC2\xCE")) return true;
  }
  return text == "0";
}

bool is_loose_uuid(std::string_view text) {
  std::string digits(text);
  std::erase(digits, '-');
  return has_layout(digits, "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx");
}

constexpr auto kubernetes_formats = std::to_array<Format>({
    {"int32", "a number that fits in 32 bits",
     [](std::string_view text) { return is_between(text, "-2147483648", "2147483647"); }, true},
    {"int64", "a number that fits in 64 bits",
     [](std::string_view text) { return is_between(text, "-9223372036854775808", "9223372036854775807"); },
     true},
    {"byte", "base64", is_base64},
    {"cidr", "a network such as 10.0.0.0/8", is_cidr},
    {"mac", "a MAC address", is_mac_address},
    {"duration", "a duration such as 1h30m", is_go_duration},
    {"uri", "an absolute URI or path",
     [](std::string_view text) { return has_scheme(text) || text.starts_with('/'); }},
    {"uuid", "a UUID", is_loose_uuid},
});

const Format* find_format(std::span<const Format> formats, std::string_view name) {
  const auto found = std::ranges::find(formats, name, &Format::name);
  return found != formats.end() ? &*found : nullptr;
}

}  // namespace

const Format* standard_format(std::string_view name) {
  return find_format(standard_formats, name);
}

const Format* kubernetes_format(std::string_view name) {
  if (name == "uuid3" || name == "uuid4" || name == "uuid5") name = "uuid";
  if (name == "datetime") name = "date-time";
  for (const std::string_view shared : {"date", "date-time", "email", "hostname", "ipv4", "ipv6"}) {
    if (name == shared) return standard_format(name);
  }
  return find_format(kubernetes_formats, name);
}

}  // namespace yamlx::json_schema

#include "yamlx/stream/iri.hpp"

#include <algorithm>
#include <filesystem>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

constexpr std::string_view never_in_an_iri = " <>\"{}|^`\\";

bool is_one_of(char byte, std::string_view bytes) {
  return bytes.find(byte) != std::string_view::npos;
}

template <typename IsKept>
void append_encoded(std::string& iri, std::string_view text, IsKept is_kept) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  for (const char byte : text) {
    if (is_letter(byte) || is_digit(byte) || is_kept(byte)) {
      iri += byte;
    } else {
      const auto value = static_cast<unsigned char>(byte);
      iri += {'%', digits[value >> 4U], digits[value & 15U]};
    }
  }
}

/// Removes what comes before the first delimiter at or after `from`, and returns it.
std::string_view take_until(std::string_view& text, std::string_view delimiters, std::size_t from = 0) {
  const std::string_view taken = text.substr(0, text.find_first_of(delimiters, from));
  text.remove_prefix(taken.size());
  return taken;
}

bool is_percent_encoding(std::string_view text) {
  return text.size() > 2 && text[0] == '%' && hex_value(text[1]) >= 0 && hex_value(text[2]) >= 0;
}

std::string without_dot_segments(std::string_view path) {
  std::string result;
  while (!path.empty()) {
    const std::string_view segment = take_until(path, "/", 1);
    if (segment == "/..") result.resize(result.find('/') == std::string::npos ? 0 : result.rfind('/'));
    if (segment == "." || segment == "..") {
      path.remove_prefix(path.empty() ? 0 : 1);
    } else if (segment != "/." && segment != "/..") {
      result += segment;
    } else if (path.empty()) {
      result += '/';
    }
  }
  return result;
}

std::string merged_path(const IriParts& base, std::string_view path) {
  if (path.starts_with('/')) return std::string(path);
  if (!base.authority.empty() && base.path.empty()) return "/" + std::string(path);
  return std::string(base.path.substr(0, base.path.rfind('/') + 1)).append(path);
}

/// The reference with what may not stand where it does percent-encoded.
std::string well_formed(std::string_view reference) {
  std::string text;
  append_iri_text(text, reference);
  const IriParts parts(text);
  const bool has_address = parts.authority.find('[') < parts.authority.find(']') &&
                           parts.authority.find(']') != std::string_view::npos;
  const std::size_t brackets_end = has_address ? parts.scheme.size() + parts.authority.size() : 0;
  const std::size_t fragment = text.size() - parts.fragment.size();
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char& byte = text[at];
    const bool is_stray = (byte == '%' && !is_percent_encoding(std::string_view(text).substr(at))) ||
                          (byte == '#' && at > fragment) ||
                          ((byte == '[' || byte == ']') && at >= brackets_end);
    is_stray ? append_iri_component(result, {&byte, 1}) : result.push_back(byte);
  }
  return result;
}

}  // namespace

void append_iri_segment(std::string& iri, std::string_view segment) {
  append_encoded(iri, segment, [](char byte) { return is_one_of(byte, "-._~!$&'()*+,;=:@?"); });
}

void append_iri_component(std::string& iri, std::string_view component) {
  append_encoded(iri, component, [](char byte) { return is_one_of(byte, "-._~!'()*"); });
}

void append_iri_text(std::string& iri, std::string_view text) {
  const bool keeps_non_ascii = !has_unprintable(text);
  append_encoded(iri, text, [keeps_non_ascii](char byte) {
    const auto value = static_cast<unsigned char>(byte);
    return value >= 0x7F ? keeps_non_ascii : value > ' ' && !is_one_of(byte, never_in_an_iri);
  });
}

std::string percent_decoded(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_percent_encoding(text.substr(at))) {
      result += static_cast<char>(hex_value(text[at + 1]) * 16 + hex_value(text[at + 2]));
      at += 2;
    } else {
      result += text[at];
    }
  }
  return result;
}

std::string file_iri(const std::string& path) {
  std::string iri = "file://";
  for (const std::filesystem::path& part :
       std::filesystem::absolute(path).lexically_normal().relative_path()) {
    iri += '/';
    append_iri_segment(iri, part.native());
  }
  // A fragment may keep "?", but in a path it would start the query.
  return replaced(iri, {{'?', "%3F"}});
}

std::string percent_encoded_path(std::string_view path) {
  std::string encoded;
  append_encoded(encoded, path, [](char byte) { return is_one_of(byte, "/-._~"); });
  return encoded;
}

std::string reference_to_source(const std::string& name) {
  if (is_http_url(name)) return document_iri("", name);
  if (name.starts_with('/')) return file_iri(name);
  return name == "<stdin>" ? "stdin"
                           : percent_encoded_path(std::filesystem::path(name).lexically_normal().native());
}

std::string extension_of(std::string_view path) {
  if (compression_named_by(path)) path = path.substr(0, path.rfind('.'));
  const std::size_t dot = path.find_last_of("./");
  return dot == std::string_view::npos || path[dot] == '/' ? "" : lower_case(path.substr(dot));
}

bool has_scheme(std::string_view reference) {
  const auto* const end = std::ranges::find_if_not(
      reference, [](char byte) { return is_letter(byte) || is_digit(byte) || is_one_of(byte, "+-."); });
  return end != reference.end() && *end == ':' && is_letter(reference[0]);
}

bool is_http_url(std::string_view text) {
  return text.starts_with("http://") || text.starts_with("https://");
}

bool is_absolute_iri(std::string_view text) {
  return has_scheme(text) && text.find_first_of(never_in_an_iri) == std::string_view::npos &&
         text.find_first_of("\t\n") == std::string_view::npos && !has_unprintable(text);
}

IriParts::IriParts(std::string_view reference) {
  if (has_scheme(reference)) scheme = reference.substr(0, reference.find(':') + 1);
  reference.remove_prefix(scheme.size());
  if (reference.starts_with("//")) authority = take_until(reference, "/?#", 2);
  path = take_until(reference, "?#");
  query = take_until(reference, "#");
  fragment = reference;
}

std::string resolve_iri(std::string_view base, std::string_view reference) {
  return resolve_as_written(base, well_formed(reference));
}

std::string resolve_as_written(std::string_view base, std::string_view reference) {
  if (has_scheme(reference)) return std::string(reference);
  const IriParts own(reference);
  const IriParts outer(base);
  std::string iri(outer.scheme);
  if (!own.authority.empty()) {
    iri.append(own.authority).append(without_dot_segments(own.path)).append(own.query);
  } else if (own.path.empty()) {
    iri.append(outer.authority).append(outer.path).append(own.query.empty() ? outer.query : own.query);
  } else {
    iri.append(outer.authority).append(without_dot_segments(merged_path(outer, own.path))).append(own.query);
  }
  return iri.append(own.fragment);
}

std::string document_iri(std::string_view base, std::string_view reference) {
  std::string iri;
  append_encoded(iri, resolve_iri(base, reference.substr(0, reference.find('#'))),
                 [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
  return iri;
}

}  // namespace yamlx

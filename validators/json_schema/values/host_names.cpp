#include "validators/json_schema/values/host_names.hpp"

#include <idn2.h>

#include <bit>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "validators/text/characters.hpp"
#include "yamlx/stream/lazy_library.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::json_schema {
namespace {

constexpr std::size_t longest_label = 63;
constexpr std::size_t longest_host_name = 253;

/// What we use of libidn2.
class Idna : Pinned {
 public:
  static const Idna& instance() {
    static const Idna loaded;
    return loaded;
  }

  /// Nothing if the label may not be registered.
  [[nodiscard]] std::optional<std::string> to_ascii(const std::string& label, bool normalises) const {
    std::uint8_t* result = nullptr;
    const int status = register_(std::bit_cast<const std::uint8_t*>(label.c_str()), nullptr, &result,
                                 normalises ? IDN2_NFC_INPUT : 0);
    return take(status, std::bit_cast<char*>(result));
  }

  [[nodiscard]] std::optional<std::string> to_unicode(const std::string& label) const {
    char* result = nullptr;
    const int status = decode_(label.c_str(), &result, 0);
    return take(status, result);
  }

 private:
  Idna() = default;

  std::optional<std::string> take(int status, char* result) const {
    const std::unique_ptr<char, decltype(free_)> owner(result, free_);
    return status == IDN2_OK && result != nullptr ? std::optional<std::string>(result) : std::nullopt;
  }

  LazyLibrary library_{YAMLX_LIBIDN2, "checking an international host name"};
  decltype(&idn2_register_u8) register_ = library_.find<decltype(idn2_register_u8)>("idn2_register_u8");
  decltype(&idn2_to_unicode_8z8z) decode_ =
      library_.find<decltype(idn2_to_unicode_8z8z)>("idn2_to_unicode_8z8z");
  decltype(&idn2_free) free_ = library_.find<decltype(idn2_free)>("idn2_free");
};

struct Label {
  std::string unicode;
  std::size_t ascii_size;
};

// libidn2 lets some signs of ASCII pass, so those are looked at here.
std::optional<Label> read_label(std::string_view text, HostName kind) {
  const auto is_allowed = [kind](char byte) {
    return text::is_alphanumeric(byte) || byte == '-' || (kind != HostName::Ascii && !is_ascii({&byte, 1}));
  };
  if (text.empty() || text.starts_with('-') || text.ends_with('-') || !std::ranges::all_of(text, is_allowed))
    return std::nullopt;
  const std::string label = lower_case(text);
  if (is_ascii(label) && !label.starts_with("xn--")) return Label{label, label.size()};
  const std::optional<std::string> unicode = is_ascii(label) ? Idna::instance().to_unicode(label) : label;
  if (!unicode || is_ascii(*unicode)) return std::nullopt;
  const std::optional<std::string> ascii = Idna::instance().to_ascii(*unicode, kind == HostName::OfMailbox);
  if (!ascii || (is_ascii(label) && *ascii != label)) return std::nullopt;
  return Label{*unicode, ascii->size()};
}

/// RFC 5893: one label from right to left puts all under this rule, which libidn2 applies only to that label.
bool meets_bidi_rule(const std::vector<std::string>& labels) {
  static const Pattern is_right_to_left(R"([\p{bc=R}\p{bc=AL}\p{bc=AN}])", {});
  static const Pattern rule(
      R"((?x) ^(?: \p{bc=L} (?: [^\p{bc=R}\p{bc=AL}\p{bc=AN}]* [\p{bc=L}\p{bc=EN}] )?
                 | (?! .*\p{bc=L} ) (?! (?=.*\p{bc=EN}) .*\p{bc=AN} )
                   [\p{bc=R}\p{bc=AL}] (?: .* [\p{bc=R}\p{bc=AL}\p{bc=EN}\p{bc=AN}] )?
               ) \p{bc=NSM}* $)",
      {});
  PatternMatcher matcher(Limits{});
  const auto matches = [&matcher](const Pattern& pattern) {
    return [&](const std::string& label) { return matcher.finds(pattern, label, {}); };
  };
  return std::ranges::none_of(labels, matches(is_right_to_left)) ||
         std::ranges::all_of(labels, matches(rule));
}

}  // namespace

bool is_host_name(std::string_view text, HostName kind) {
  constexpr std::size_t widest_character = 4;
  if (text.size() > widest_character * longest_host_name) return false;
  std::string name(text);
  for (const std::string_view dot : {"\u3002", "\uFF0E", "\uFF61"}) {
    while (kind == HostName::International && name.find(dot) != std::string::npos)
      name.replace(name.find(dot), dot.size(), ".");
  }
  std::vector<std::string> labels;
  std::size_t size = 0;
  const bool has_valid_labels = text::all_parts(name, '.', [&](std::string_view part) {
    std::optional<Label> label = read_label(part, kind);
    if (!label || label->ascii_size > longest_label) return false;
    size += label->ascii_size + (labels.empty() ? 0 : 1);
    labels.push_back(std::move(label->unicode));
    return true;
  });
  return has_valid_labels && size <= longest_host_name &&
         (std::ranges::all_of(labels, is_ascii) || meets_bidi_rule(labels));
}

}  // namespace yamlx::json_schema

// JSON and YAML as text, laid out as by Python's json and by PyYAML, since such text ends up in checksums and
// diffs.

#include <fmt/core.h>

#include <cmath>

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/functions/unicode.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx::annotations::expression {
namespace {

using DatumEntry = std::pair<Datum, Datum>;

/// For a sequence, each key is null.
std::vector<DatumEntry> children_of(Workspace& work, const Datum& collection, bool sorts_keys) {
  std::vector<DatumEntry> children;
  const auto add = [&](const Datum& key, const Datum& value) {
    work.require_room(2 * children.size() * sizeof(DatumEntry));
    children.emplace_back(key, value);
    return true;
  };
  if (collection.is_list()) work.for_each(collection, [&](const Datum& item) { return add(Null(), item); });
  if (collection.is_dict()) work.for_each_entry(collection, add);
  if (collection.is_dict() && sorts_keys)
    std::ranges::stable_sort(
        children,
        [&](const Datum& one, const Datum& other) { return std::is_lt(order_of(work, one, other)); },
        &DatumEntry::first);
  return children;
}

bool is_collection(const Datum& datum) {
  return datum.is_list() || datum.is_dict();
}

class JsonText {
 public:
  JsonText(Invocation& call, bool is_nice)
      : work_(call.work),
        text_(call.work),
        indent_(call.whole(0, is_nice ? 4 : -1)),
        sorts_keys_(call.flag(1, is_nice)),
        is_ascii_(call.flag(2, true)),
        comma_(indent_ < 0 ? ", " : ",") {
    if (call.option(3) == nullptr) return;
    const std::span<const Datum> separators = work_.items_of(call.get(3));
    if (separators.size() != 2) call.refuse("two separators", call.get(3));
    comma_ = text_of(work_, separators[0]);
    colon_ = text_of(work_, separators[1]);
  }

  Datum of(const Datum& value) {
    add(value, 0);
    return text_.finish();
  }

 private:
  void add(const Datum& value, std::size_t depth) {
    if (value.is<Text>()) return add_string(text_of(work_, value));
    if (!is_collection(value)) return static_cast<void>(text_ += bare(value));
    work_.check_depth(depth);
    const Workspace::Session session(work_, work_.position());
    const std::vector<DatumEntry> children = children_of(work_, value, sorts_keys_);
    text_ += value.is_list() ? "[" : "{";
    for (const DatumEntry& child : children) {
      if (&child != children.data()) text_ += comma_;
      break_line(depth + 1);
      if (value.is_dict()) {
        add_string(bare(child.first));
        text_ += colon_;
      }
      add(child.second, depth + 1);
    }
    if (!children.empty()) break_line(depth);
    text_ += value.is_list() ? "]" : "}";
  }

  std::string_view bare(const Datum& scalar) {
    if (scalar.is<Null>()) return "null";
    if (scalar.is<double>() && !std::isfinite(scalar.real()))
      work_.refuse("JSON cannot hold " + describe(scalar));
    return text_of(work_, scalar);
  }

  void break_line(std::size_t depth) {
    if (indent_ < 0) return;
    text_ += "\n";
    text_.repeat(" ", depth * static_cast<std::uint64_t>(std::min<std::int64_t>(indent_, INT32_MAX)));
  }

  void add_string(std::string_view rest) {
    constexpr std::u32string_view special = U"\"\\\b\f\n\r\t";
    constexpr std::string_view letters = "\"\\bfnrt";
    text_ += "\"";
    for (Character next; !rest.empty(); rest.remove_prefix(next.size)) {
      next = first_character(rest);
      const std::uint32_t code = next.code_point;
      if (const std::size_t known = special.find(next.code_point); known != std::u32string_view::npos) {
        (text_ += "\\") += letters.substr(known, 1);
      } else if (code >= ' ' && (code < 0x7F || !is_ascii_)) {
        text_ += rest.substr(0, next.size);
      } else {
        text_ += code < 0x10000
                     ? fmt::format("\\u{:04x}", code)
                     : fmt::format("\\u{:04x}\\u{:04x}", 0xD7C0 + (code >> 10U), 0xDC00 + (code & 0x3FFU));
      }
    }
    text_ += "\"";
  }

  Workspace& work_;
  TextDraft text_;
  std::int64_t indent_;  ///< negative for one line
  bool sorts_keys_;
  bool is_ascii_;
  std::string_view comma_;
  std::string_view colon_ = ": ";
};

/// Whether a reader of either version takes it for this string without quotes.
bool may_be_plain(std::string_view text, bool is_in_flow) {
  const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
  const auto is_one_of = [](char byte, std::string_view bytes) {
    return bytes.find(byte) != std::string_view::npos;
  };
  if (plain_type(text, YamlVersion::V1_1) != ScalarType::String ||
      plain_type(text, YamlVersion::V1_2) != ScalarType::String)
    return false;
  const bool is_date =
      text.size() >= 10 && is_digit(text[0]) && text[4] == '-' && text[7] == '-' && is_digit(text[9]);
  const bool has_indicator = is_one_of(text[0], " #,[]{}&*!|>'\"%@`") || text.starts_with("---") ||
                             text.starts_with("...") ||
                             (is_one_of(text[0], "-?") && (text.size() == 1 || text[1] == ' '));
  return !is_date && !has_indicator && text != "<<" && text != "=" && !is_one_of(text.back(), " :") &&
         !has(": ") && !has(" #") && !(is_in_flow && text.find_first_of(",?[]{}:") != std::string_view::npos);
}

class YamlText {
 public:
  YamlText(Invocation& call, bool is_nice)
      : work_(call.work), text_(call.work), sorts_keys_(call.flag(1, true)) {
    const std::int64_t indent = call.whole(0, is_nice ? 4 : 2);
    step_ = indent > 1 && indent < 10 ? static_cast<std::size_t>(indent) : 2;
    if (is_nice || call.option(2) != nullptr) is_flow_ = call.flag(2);
    if (call.flag(4)) text_ += "---";
  }

  Datum of(const Datum& value) {
    if (!text_.view().empty()) text_ += is_block(value) ? "\n" : " ";
    add(value, 0, 0);
    return (text_ += "\n").finish();
  }

 private:
  /// Unless a style is asked for, a collection of scalars is in flow style.
  bool is_block(const Datum& value) {
    if (!is_collection(value) || !work_.is_truthy(value)) return false;
    if (is_flow_) return !*is_flow_;
    const auto is_scalar = [](const Datum& child) { return !is_collection(child); };
    return value.is_list() ? !work_.scan(value, is_scalar)
                           : !work_.scan_entries(
                                 value, [&](const Datum&, const Datum& child) { return is_scalar(child); });
  }

  /// The text so far ends at the column where a block collection's first child starts.
  void add(const Datum& value, std::size_t column, std::size_t depth) {
    if (!is_block(value)) return add_flow(value, false, depth);
    work_.check_depth(depth);
    const Workspace::Session session(work_, work_.position());
    bool is_first = true;
    for (const auto& [key, child] : children_of(work_, value, sorts_keys_)) {
      if (!std::exchange(is_first, false)) start_line(column);
      const bool is_nested = is_block(child);
      const std::size_t inner = value.is_dict() && child.is_list() ? column : column + step_;
      if (value.is_list()) {
        text_ += "-";
        text_.repeat(" ", is_nested ? step_ - 1 : 1);
      } else {
        add_scalar(key, false);
        text_ += is_nested ? ":" : ": ";
        if (is_nested) start_line(inner);
      }
      add(child, inner, depth + 1);
    }
  }

  void add_flow(const Datum& value, bool is_in_flow, std::size_t depth) {
    if (!is_collection(value)) return add_scalar(value, is_in_flow);
    work_.check_depth(depth);
    text_ += value.is_list() ? "[" : "{";
    bool is_first = true;
    for (const auto& [key, child] : children_of(work_, value, sorts_keys_)) {
      if (!std::exchange(is_first, false)) text_ += ", ";
      if (value.is_dict()) {
        add_scalar(key, true);
        text_ += ": ";
      }
      add_flow(child, true, depth + 1);
    }
    text_ += value.is_list() ? "]" : "}";
  }

  void add_scalar(const Datum& scalar, bool is_in_flow) {
    if (scalar.is<Null>() || scalar.is<double>())
      return static_cast<void>(text_ += scalar.is<Null>() ? "null" : yaml_float(scalar.real()));
    const std::string_view text = text_of(work_, scalar);
    if (has_unprintable(text) || text.find_first_of("\t\n") != std::string_view::npos) {
      text_ += double_quoted(text);
    } else {
      text_ += !scalar.is<Text>() || may_be_plain(text, is_in_flow)
                   ? std::string(text)
                   : "'" + replaced(text, {{'\'', "''"}}) + "'";
    }
  }

  void start_line(std::size_t column) {
    text_ += "\n";
    text_.repeat(" ", column);
  }

  Workspace& work_;
  TextDraft text_;
  bool sorts_keys_;
  std::size_t step_ = 2;
  std::optional<bool> is_flow_;
};

template <typename Writer, bool is_nice>
Datum written_by(Invocation& call) {
  return Writer(call, is_nice).of(call.input);
}

}  // namespace

std::span<const Function> writing_functions() {
  using enum Function::Kind;
  using Parameters = decltype(Function::parameters);
  constexpr Parameters of_json{"indent", "sort_keys", "ensure_ascii", "separators"};
  constexpr Parameters of_yaml{"indent", "sort_keys", "default_flow_style", "width", "explicit_start"};
  static constexpr auto table = std::to_array<Function>({
      {Filter, "to_json", written_by<JsonText, false>, of_json},
      {Filter, "to_nice_json", written_by<JsonText, true>, of_json},
      {Filter, "to_yaml", written_by<YamlText, false>, of_yaml},
      {Filter, "to_nice_yaml", written_by<YamlText, true>, of_yaml},
  });
  return table;
}

}  // namespace yamlx::annotations::expression

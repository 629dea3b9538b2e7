// The test `version`. Each scheme turns a version into a sequence that compares as it should.

#include <charconv>

#include "expression/function.hpp"
#include "expression/operators.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations::expression {
namespace {

class VersionReader {
 public:
  VersionReader(Invocation& call, std::string_view version)
      : call_(call), version_(version), rest_(version), parts_(call.work) {
    require(!version.empty());
  }

  /// Runs of digits, of small letters and of other signs. A dot only parts them.
  Datum loose() {
    const auto class_of = [](char byte) {
      return byte == '.' || is_digit(byte) ? 0 : 1 + static_cast<int>(byte >= 'a' && byte <= 'z');
    };
    while (!rest_.empty()) {
      if (accept('.')) continue;
      const auto* const end =
          std::ranges::find_if(rest_, [&](char byte) { return class_of(byte) != class_of(rest_[0]); });
      parts_.add(is_digit(rest_[0]) ? take_number()
                                    : Text{std::exchange(rest_, {end, rest_.end()})
                                               .substr(0, static_cast<std::size_t>(end - rest_.begin()))});
    }
    return parts_.finish();
  }

  /// "1.2", "1.2.3" or "1.2b1". A release comes after its previews.
  Datum strict() {
    take_numbers(2);
    parts_.add(accept('.') ? take_number() : std::int64_t{0});
    parts_.add(Text{rest_.empty() ? "release" : rest_.substr(0, 1)});
    if (accept('a') || accept('b')) parts_.add(take_number());
    require(rest_.empty());
    return parts_.finish();
  }

  /// As semver.org says: a number comes before a word, and what follows "+" does not count.
  Datum semantic() {
    take_numbers(3);
    rest_ = rest_.substr(0, rest_.find('+'));
    parts_.add(rest_.empty());
    for (bool has_more = accept('-'); has_more; has_more = accept('.')) {
      const std::string_view word = rest_.substr(0, rest_.find('.'));
      require(!word.empty() && std::ranges::all_of(word, [](char byte) {
        return is_letter(byte) || is_digit(byte) || byte == '-';
      }));
      const bool is_number = std::ranges::all_of(word, is_digit);
      parts_.add(!is_number);
      parts_.add(is_number ? take_number() : Text{word});
      if (!is_number) rest_.remove_prefix(word.size());
    }
    require(rest_.empty());
    return parts_.finish();
  }

 private:
  void require(bool is_met) const {
    if (!is_met) call_.refuse("a version of this type", Text{version_});
  }

  bool accept(char byte) {
    const bool is_there = rest_.starts_with(byte);
    if (is_there) rest_.remove_prefix(1);
    return is_there;
  }

  Datum take_number() {
    const std::string_view digits = take_digits(rest_);
    std::int64_t number = 0;
    require(std::from_chars(digits.begin(), digits.end(), number).ec == std::errc());
    return number;
  }

  void take_numbers(int count) {
    for (int index = 0; index < count; ++index) {
      require(index == 0 || accept('.'));
      parts_.add(take_number());
    }
  }

  Invocation& call_;
  std::string_view version_;
  std::string_view rest_;
  ListDraft parts_;
};

Datum version_test(Invocation& call) {
  using enum Operator;
  static constexpr std::array relations{Equal,    Equal,   Equal,          NotEqual,      NotEqual,
                                        NotEqual, Less,    Less,           LessOrEqual,   LessOrEqual,
                                        Greater,  Greater, GreaterOrEqual, GreaterOrEqual};
  static constexpr std::array schemes{&VersionReader::loose, &VersionReader::strict, &VersionReader::semantic,
                                      &VersionReader::semantic};
  const Operator relation = relations.at(
      call.one_of(1, {"eq", "==", "=", "ne", "!=", "<>", "lt", "<", "le", "<=", "gt", ">", "ge", ">="}));
  const auto scheme =
      schemes.at(call.flag(2) ? 1 : call.one_of(3, {"loose", "strict", "semver", "semantic"}));
  const Datum own = (VersionReader(call, call.input_text()).*scheme)();
  return compare(call.work, relation, own, (VersionReader(call, call.text(0)).*scheme)());
}

}  // namespace

std::span<const Function> version_functions() {
  static constexpr auto table = std::to_array<Function>({{Function::Kind::Test,
                                                          "version version_compare",
                                                          version_test,
                                                          {"version", "operator", "strict", "version_type"},
                                                          1}});
  return table;
}

}  // namespace yamlx::annotations::expression

// A layout is a reference time as Go would write it. Each of its numbers and names stands for one field, and
// all else for itself.

#include "validators/values/time_layout.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>
#include <span>

#include "validators/text/characters.hpp"
#include "validators/text/cursor.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::values {
namespace {

using Part = TimeLayout::Part;
using Element = TimeLayout::Element;

constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                  "may",       "june",     "july",     "august",
                                                  "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};

/// Longer spellings come before those that they start with.
constexpr std::array<std::pair<std::string_view, Part>, 32> spellings{{{"January", Part::MonthName},
                                                                       {"Jan", Part::MonthName},
                                                                       {"Monday", Part::Weekday},
                                                                       {"Mon", Part::Weekday},
                                                                       {"MST", Part::ZoneName},
                                                                       {"2006", Part::Year},
                                                                       {"06", Part::Year},
                                                                       {"002", Part::YearDay},
                                                                       {"__2", Part::YearDay},
                                                                       {"15", Part::Hour},
                                                                       {"01", Part::Month},
                                                                       {"1", Part::Month},
                                                                       {"02", Part::Day},
                                                                       {"_2", Part::Day},
                                                                       {"2", Part::Day},
                                                                       {"03", Part::Hour12},
                                                                       {"3", Part::Hour12},
                                                                       {"04", Part::Minute},
                                                                       {"4", Part::Minute},
                                                                       {"05", Part::Second},
                                                                       {"5", Part::Second},
                                                                       {"PM", Part::Meridiem},
                                                                       {"pm", Part::Meridiem},
                                                                       {"-070000", Part::Offset},
                                                                       {"-07:00:00", Part::Offset},
                                                                       {"-0700", Part::Offset},
                                                                       {"-07:00", Part::Offset},
                                                                       {"-07", Part::Offset},
                                                                       {"Z070000", Part::Offset},
                                                                       {"Z07:00:00", Part::Offset},
                                                                       {"Z0700", Part::Offset},
                                                                       {"Z07:00", Part::Offset}}};

Element first_element(std::string_view layout) {
  const text::Cursor in(layout, {});
  if (text::is_one_of(in.at(), ".,") && text::is_one_of(in.at(1), "09")) {
    const std::size_t end = std::min(layout.find_first_not_of(in.at(1), 1), layout.size());
    if (!is_digit(in.at(end))) return {Part::Fraction, std::string(layout.substr(0, end))};
  }
  for (const auto& [spelling, part] : spellings) {
    const bool is_in_word = (spelling == "Jan" || spelling == "Mon") && in.at(3) >= 'a' && in.at(3) <= 'z';
    if (layout.starts_with(spelling) && !is_in_word && !layout.starts_with("_2006"))
      return {part, std::string(spelling)};
  }
  return layout.starts_with("Z07") ? Element{Part::Offset, "Z07"} : Element{Part::Text, {layout.front()}};
}

class Reading {
 public:
  explicit Reading(std::string_view text) : rest_(text) {}

  bool take(const Element& element, bool is_before_fraction) {
    const std::string& spelling = element.spelling;
    const std::size_t least_digits = spelling.starts_with('0') ? spelling.size() : 1;
    for (std::size_t index = 0; spelling[index] == '_' && element.part != Part::Text; ++index) accept(" ");
    switch (element.part) {
      case Part::Text: return spelling == " " ? take_spaces() : accept(spelling);
      case Part::Year: return take_year(spelling.size());
      case Part::Month: return (month_ = number(least_digits, 2, 12)).has_value();
      case Part::MonthName: return (month_ = name(months, spelling.size() == 3)).has_value();
      case Part::Weekday: return name(weekdays, spelling.size() == 3).has_value();
      case Part::Day: return (day_ = number(least_digits, 2, 31)).has_value();
      case Part::YearDay: return (year_day_ = number(least_digits, 3, 366)).has_value();
      case Part::Hour: return number(1, 2, 23).has_value();
      case Part::Hour12: return number(least_digits, 2, 12).has_value();
      case Part::Minute: return number(least_digits, 2, 59).has_value();
      case Part::Second: return number(least_digits, 2, 59) && (is_before_fraction || take_fraction(".9"));
      case Part::Fraction: return take_fraction(spelling);
      case Part::Meridiem: return accept(spelling) || accept(spelling == "PM" ? "AM" : "am");
      case Part::ZoneName: return take_zone_name();
      default: return take_offset(spelling);
    }
  }

  // Inlined, it makes GCC 12 warn of the values of empty optionals.
  [[nodiscard, gnu::noinline]] bool is_complete_and_real() const {
    using namespace std::chrono;
    year_month_day date{year(year_), month(month_.value_or(1)), day(day_.value_or(1))};
    if (year_day_) date = sys_days(year(year_) / January / 0) + days(*year_day_);
    return rest_.empty() && date.ok() && date.year() == year(year_) &&
           (!month_ || date.month() == month(*month_)) && (!day_ || date.day() == day(*day_));
  }

 private:
  bool accept(std::string_view prefix) { return text::take_prefix(rest_, prefix); }

  bool take_spaces() {
    if (!rest_.empty() && !rest_.starts_with(' ')) return false;
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    return true;
  }

  std::optional<unsigned> number(std::size_t least_digits, std::size_t most_digits, unsigned greatest) {
    std::string_view start = rest_.substr(0, most_digits);
    const std::string_view digits = take_digits(start);
    rest_.remove_prefix(digits.size());
    unsigned value = 0;
    for (const char digit : digits) value = 10 * value + static_cast<unsigned>(digit - '0');
    return digits.size() >= least_digits && value <= greatest ? std::optional(value) : std::nullopt;
  }

  bool take_year(std::size_t digits) {
    const std::optional<unsigned> value = number(digits, digits, 9999);
    year_ = static_cast<int>(value.value_or(0));
    if (digits == 2) year_ += year_ >= 69 ? 1900 : 2000;
    return value.has_value();
  }

  /// Counted from 1.
  std::optional<unsigned> name(std::span<const std::string_view> names, bool is_short) {
    for (unsigned index = 0; index < names.size(); ++index) {
      const std::string_view wanted = names[index].substr(0, is_short ? 3 : std::string_view::npos);
      if (lower_case(rest_.substr(0, wanted.size())) != wanted) continue;
      rest_.remove_prefix(wanted.size());
      return index + 1;
    }
    return std::nullopt;
  }

  /// ".000" needs so many digits, and ".999" takes any number or none.
  bool take_fraction(std::string_view spelling) {
    const bool is_optional = spelling[1] == '9';
    if (rest_.size() < 2 || !text::is_one_of(rest_[0], ".,") || !is_digit(rest_[1])) return is_optional;
    rest_.remove_prefix(1);
    return take_digits(rest_).size() == spelling.size() - 1 || is_optional;
  }

  bool take_zone_name() {
    if (accept("UTC") || accept("ChST") || accept("MeST") || accept("WITA")) return true;
    const bool is_gmt = accept("GMT");
    if (accept("+") || accept("-")) return number(1, 2, 23).has_value();
    const std::string_view letters = rest_.substr(0, rest_.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    return is_gmt ||
           (accept(letters) &&
            (letters.size() == 3 || (letters.size() > 3 && letters.size() < 6 && letters.ends_with('T'))));
  }

  bool take_offset(std::string_view spelling) {
    if (spelling.starts_with('Z') && accept("Z")) return true;
    if ((!accept("+") && !accept("-")) || !number(2, 2, 24)) return false;
    for (spelling.remove_prefix(3); !spelling.empty();
         spelling.remove_prefix(spelling.starts_with(':') ? 3 : 2)) {
      if ((spelling.starts_with(':') && !accept(":")) || !number(2, 2, 60)) return false;
    }
    return true;
  }

  std::string_view rest_;
  int year_ = 0;
  std::optional<unsigned> month_;
  std::optional<unsigned> day_;
  std::optional<unsigned> year_day_;
};

}  // namespace

TimeLayout::TimeLayout(std::string_view layout) {
  while (!layout.empty()) {
    Element element = first_element(layout);
    layout.remove_prefix(element.spelling.size());
    if (element.spelling != " " || !layout.starts_with(' ')) elements_.push_back(std::move(element));
  }
}

bool TimeLayout::accepts(std::string_view text) const {
  Reading reading(text);
  for (std::size_t index = 0; index < elements_.size(); ++index) {
    if (!reading.take(elements_[index],
                      index + 1 < elements_.size() && elements_[index + 1].part == Part::Fraction))
      return false;
  }
  return reading.is_complete_and_real();
}

}  // namespace yamlx::values

#include "yamlx/stream/lexical_forms.hpp"

#include <charconv>
#include <chrono>
#include <cstdint>

#include "yamlx/stream/characters.hpp"

namespace yamlx::xsd {
namespace {

/// Takes the parts of a lexical form from its front. After a part that is not there, the rest is of no use.
class Reader {
 public:
  explicit Reader(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool is_done() const { return rest_.empty(); }

  bool take(char byte) {
    if (!rest_.starts_with(byte)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool take_date() {
    take('-');
    const std::string_view year = take_digits();
    if (year.size() < 4 || (year.size() > 4 && year.front() == '0')) return false;
    unsigned month = 0;
    unsigned day = 0;
    if (!take('-') || !take_two_digits(12, month) || !take('-') || !take_two_digits(31, day)) return false;
    int last_digits = 0;  // they decide about leap years
    for (const char digit : year.substr(year.size() - 4)) last_digits = last_digits * 10 + (digit - '0');
    return (std::chrono::year(last_digits) / std::chrono::month(month) / std::chrono::day(day)).ok();
  }

  bool take_time() {
    unsigned hour = 0;
    unsigned minute = 0;
    unsigned second = 0;
    if (!take_two_digits(24, hour) || !take(':') || !take_two_digits(59, minute) || !take(':') ||
        !take_two_digits(59, second)) {
      return false;
    }
    const std::string_view fraction = take('.') ? take_digits() : "0";
    const bool is_full_hour =
        minute == 0 && second == 0 && fraction.find_first_not_of('0') == std::string_view::npos;
    return !fraction.empty() && (hour < 24 || is_full_hour);
  }

  /// Takes an optional time zone, which must be the last part.
  bool ends_with_zone() {
    if (is_done() || take('Z')) return is_done();
    unsigned hours = 0;
    unsigned minutes = 0;
    return (take('+') || take('-')) && take_two_digits(14, hours) && take(':') &&
           take_two_digits(hours == 14 ? 0 : 59, minutes) && is_done();
  }

  /// Takes amounts such as "3D", with these units in this order, and tells how many there were.
  unsigned take_amounts(std::string_view units) {
    unsigned count = 0;
    for (const char unit : units) {
      Reader ahead = *this;
      if (ahead.take_digits().empty() || (unit == 'S' && ahead.take('.') && ahead.take_digits().empty())) {
        break;
      }
      if (!ahead.take(unit)) continue;
      *this = ahead;
      ++count;
    }
    return count;
  }

 private:
  std::string_view take_digits() { return yamlx::take_digits(rest_); }

  bool take_two_digits(unsigned max, unsigned& value) {
    const std::string_view digits = take_digits();
    if (digits.size() != 2) return false;
    value = static_cast<unsigned>((digits[0] - '0') * 10 + (digits[1] - '0'));
    return value <= max;
  }

  std::string_view rest_;
};

}  // namespace

bool is_decimal(std::string_view text) {
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  std::size_t digits = take_digits(text).size();
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    digits += take_digits(text).size();
  }
  return digits > 0 && text.empty();
}

bool is_long(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end();
}

bool is_date(std::string_view text) {
  Reader reader(text);
  return reader.take_date() && reader.ends_with_zone();
}

bool is_time(std::string_view text) {
  Reader reader(text);
  return reader.take_time() && reader.ends_with_zone();
}

bool is_date_time(std::string_view text) {
  Reader reader(text);
  return reader.take_date() && reader.take('T') && reader.take_time() && reader.ends_with_zone();
}

bool is_duration(std::string_view text) {
  Reader reader(text);
  reader.take('-');
  if (!reader.take('P')) return false;
  const unsigned date_amounts = reader.take_amounts("YMD");
  return (reader.take('T') ? reader.take_amounts("HMS") : date_amounts) > 0 && reader.is_done();
}

}  // namespace yamlx::xsd

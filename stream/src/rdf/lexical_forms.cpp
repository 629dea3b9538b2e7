#include "yamlx/stream/lexical_forms.hpp"

#include <charconv>
#include <chrono>
#include <cstdint>
#include <limits>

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

  // Without a year, a month or a day has two hyphens before it, and a day alone has three.
  bool take_date(Fields fields, Moment& moment) {
    if (!(fields.year ? take_year(moment.year) : take('-'))) return false;
    if (fields.month && !(take('-') && take_two_digits(12, moment.month))) return false;
    if (fields.day && !((fields.month || take('-')) && take('-') && take_two_digits(31, moment.day)))
      return false;
    int last_digits = 0;  // they decide about leap years
    for (const char digit : moment.year.substr(moment.year.size() - 4))
      last_digits = last_digits * 10 + (digit - '0');
    return (std::chrono::year(last_digits) / std::chrono::month(moment.month) / std::chrono::day(moment.day))
        .ok();
  }

  bool take_time(Moment& moment) {
    unsigned hour = 0;
    unsigned minute = 0;
    unsigned second = 0;
    if (!take_two_digits(24, hour) || !take(':') || !take_two_digits(59, minute) || !take(':') ||
        !take_two_digits(59, second)) {
      return false;
    }
    moment.second_of_day = (hour * 60 + minute) * 60 + second;
    moment.fraction = take('.') ? take_digits() : "0";
    const bool is_full_hour =
        minute == 0 && second == 0 && moment.fraction.find_first_not_of('0') == std::string_view::npos;
    return !moment.fraction.empty() && (hour < 24 || is_full_hour);
  }

  /// Takes an optional time zone, which must be the last part.
  bool ends_with_zone(Moment& moment) {
    if (is_done()) return true;
    moment.zone = 0;
    if (take('Z')) return is_done();
    const bool is_west = take('-');
    unsigned hours = 0;
    unsigned minutes = 0;
    const bool has_zone = (is_west || take('+')) && take_two_digits(14, hours) && take(':') &&
                          take_two_digits(hours == 14 ? 0 : 59, minutes);
    moment.zone = static_cast<int>(hours * 60 + minutes) * (is_west ? -1 : 1);
    return has_zone && is_done();
  }

  /// Takes an amount such as "3D" if it is next, and adds it to `sum` as so many times `size`.
  bool take_amount(char unit, double size, double& sum) {
    Reader ahead = *this;
    if (ahead.take_digits().empty() || (unit == 'S' && ahead.take('.') && ahead.take_digits().empty()) ||
        !ahead.take(unit)) {
      return false;
    }
    double amount = std::numeric_limits<double>::infinity();
    std::from_chars(rest_.begin(), ahead.rest_.begin() - 1, amount);
    sum += amount * size;
    *this = ahead;
    return true;
  }

 private:
  std::string_view take_digits() { return yamlx::take_digits(rest_); }

  bool take_year(std::string_view& year) {
    const char* const start = rest_.begin();
    take('-');
    const std::string_view digits = take_digits();
    year = {start, rest_.begin()};
    return digits.size() == 4 || (digits.size() > 4 && digits.front() != '0');
  }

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

std::optional<Moment> moment_of(std::string_view text, Fields fields) {
  Reader reader(text);
  Moment moment;
  const bool has_date = fields.year || fields.month || fields.day;
  if (has_date && !reader.take_date(fields, moment)) return std::nullopt;
  if (fields.time && !((!has_date || reader.take('T')) && reader.take_time(moment))) return std::nullopt;
  return reader.ends_with_zone(moment) ? std::optional(moment) : std::nullopt;
}

bool is_date(std::string_view text) {
  return moment_of(text, {true, true, true}).has_value();
}

bool is_time(std::string_view text) {
  return moment_of(text, {.time = true}).has_value();
}

bool is_date_time(std::string_view text) {
  return moment_of(text, {true, true, true, true}).has_value();
}

std::optional<Duration> duration_of(std::string_view text) {
  Reader reader(text);
  const double sign = reader.take('-') ? -1 : 1;
  if (!reader.take('P')) return std::nullopt;
  Duration duration;
  bool has_amount = reader.take_amount('Y', sign * 12, duration.months);
  has_amount |= reader.take_amount('M', sign, duration.months);
  has_amount |= reader.take_amount('D', sign * 24 * 60 * 60, duration.seconds);
  if (reader.take('T')) {
    has_amount = reader.take_amount('H', sign * 60 * 60, duration.seconds);
    has_amount |= reader.take_amount('M', sign * 60, duration.seconds);
    has_amount |= reader.take_amount('S', sign, duration.seconds);
  }
  return has_amount && reader.is_done() ? std::optional(duration) : std::nullopt;
}

bool is_duration(std::string_view text) {
  return duration_of(text).has_value();
}

}  // namespace yamlx::xsd

#include "validators/values/number.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <limits>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/detail/spill_buffer.hpp"

namespace yamlx::values {
namespace {

/// Larger exponents count as this one. It leaves room to add the length of any text.
constexpr std::int64_t max_exponent = std::int64_t{1} << 56U;

int take_sign(std::string_view& text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  return is_negative ? -1 : 1;
}

std::int64_t drop_leading_zeros(std::string_view& digits) {
  const std::size_t zeros = std::min(digits.find_first_not_of('0'), digits.size());
  digits.remove_prefix(zeros);
  return static_cast<std::int64_t>(zeros);
}

std::optional<std::int64_t> parse_exponent(std::string_view text) {
  if (text.empty()) return 0;
  if (text.front() != 'e' && text.front() != 'E') return std::nullopt;
  text.remove_prefix(1);
  const int sign = take_sign(text);
  const std::string_view digits = take_digits(text);
  if (digits.empty() || !text.empty()) return std::nullopt;
  std::int64_t value = 0;
  for (const char digit : digits) value = std::min(value * 10 + (digit - '0'), max_exponent);
  return sign * value;
}

}  // namespace

std::optional<Number> Number::parse(std::string_view text) {
  Number number;
  number.sign_ = take_sign(text);
  if (text == "INF") {
    number.exponent_ = std::numeric_limits<std::int64_t>::max();
    return number;
  }
  number.first_ = take_digits(text);
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    number.rest_ = take_digits(text);
  }
  const std::optional<std::int64_t> exponent = parse_exponent(text);
  if (!exponent || (number.first_.empty() && number.rest_.empty())) return std::nullopt;
  drop_leading_zeros(number.first_);
  number.exponent_ = *exponent + static_cast<std::int64_t>(number.first_.size());
  if (number.first_.empty()) number.exponent_ -= drop_leading_zeros(number.rest_);
  return number.first_.empty() && number.rest_.empty() ? Number() : number;
}

std::strong_ordering operator<=>(const Number& left, const Number& right) {
  if (left.sign_ != right.sign_) return left.sign_ <=> right.sign_;
  return left.sign_ < 0 ? right.compare_magnitude(left) : left.compare_magnitude(right);
}

std::uint64_t Number::total_digits() const {
  return static_cast<std::uint64_t>(std::max<std::int64_t>(exponent_, 0)) + fraction_digits();
}

std::uint64_t Number::fraction_digits() const {
  return static_cast<std::uint64_t>(
      std::max<std::int64_t>(static_cast<std::int64_t>(significant_digits()) - exponent_, 0));
}

bool Number::is_finite() const {
  return exponent_ != std::numeric_limits<std::int64_t>::max();
}

// Each number is its significant digits, as an integer, and a power of ten. That integer does not end in 0,
// so it is no multiple of anything with a higher power.
bool Number::is_multiple_of(const Number& divisor) const {
  if (sign_ == 0 || !is_finite()) return sign_ == 0;
  const auto divisor_size = static_cast<std::int64_t>(divisor.significant_digits());
  const std::int64_t zeros =
      exponent_ - static_cast<std::int64_t>(significant_digits()) - (divisor.exponent_ - divisor_size);
  if (zeros < 0) return false;
  // Zeros bring only the factors 2 and 5, of which the divisor has fewer than four for each digit.
  const std::int64_t useful_zeros = std::min(zeros, 4 * divisor_size);
  return divisor_size < std::numeric_limits<std::uint64_t>::digits10
             ? digits_divide<std::uint64_t>(divisor, useful_zeros)
             : digits_divide<boost::multiprecision::cpp_int>(divisor, useful_zeros);
}

template <typename Integer>
bool Number::digits_divide(const Number& divisor, std::int64_t zeros) const {
  const auto append = [](Integer& integer, char digit) {
    integer *= 10U;
    integer += static_cast<unsigned>(digit - '0');
  };
  Integer modulus = 0;
  for (std::size_t index = 0, size = divisor.significant_digits(); index < size; ++index)
    append(modulus, divisor.digit(index));
  if (modulus == 0) return false;
  Integer remainder = 0;
  for (std::size_t index = 0, size = significant_digits() + static_cast<std::size_t>(zeros); index < size;
       ++index) {
    append(remainder, digit(index));
    remainder %= modulus;
  }
  return remainder == 0;
}

void Number::append_identity(std::string& bytes) const {
  bytes += sign_ < 0 ? '-' : '+';
  bytes += bytes_of(exponent_);
  for (std::size_t index = 0, size = significant_digits(); index < size; ++index) bytes += digit(index);
}

std::size_t Number::significant_digits() const {
  std::size_t size = first_.size() + rest_.size();
  while (size > 0 && digit(size - 1) == '0') --size;
  return size;
}

std::strong_ordering Number::compare_magnitude(const Number& other) const {
  if (exponent_ != other.exponent_) return exponent_ <=> other.exponent_;
  const std::size_t size = std::max(first_.size() + rest_.size(), other.first_.size() + other.rest_.size());
  for (std::size_t index = 0; index < size; ++index) {
    if (digit(index) != other.digit(index)) return digit(index) <=> other.digit(index);
  }
  return std::strong_ordering::equal;
}

char Number::digit(std::size_t index) const {
  if (index < first_.size()) return first_[index];
  return index - first_.size() < rest_.size() ? rest_[index - first_.size()] : '0';
}

}  // namespace yamlx::values

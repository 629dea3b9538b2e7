#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace yamlx::values {

/// A view of a number's lexical form in XSD, which compares exactly however many digits it has.
class Number {
 public:
  /// An integer, a decimal, a double or "INF". Nothing for any other text, and for "NaN", which has no order.
  static std::optional<Number> parse(std::string_view text);

  friend std::strong_ordering operator<=>(const Number& left, const Number& right);
  friend bool operator==(const Number& left, const Number& right) { return std::is_eq(left <=> right); }

  // As XML Schema's facets count them: without the zeros that could be left out.
  [[nodiscard]] std::uint64_t total_digits() const;
  [[nodiscard]] std::uint64_t fraction_digits() const;

  [[nodiscard]] bool is_integer() const { return is_finite() && fraction_digits() == 0; }
  [[nodiscard]] bool is_finite() const;

  /// The divisor must be finite and above 0.
  [[nodiscard]] bool is_multiple_of(const Number& divisor) const;

  /// Appends bytes that are the same for equal numbers, and only for those.
  void append_identity(std::string& bytes) const;

 private:
  /// Up to the last that is not 0.
  [[nodiscard]] std::size_t significant_digits() const;
  template <typename Integer>
  [[nodiscard]] bool digits_divide(const Number& divisor, std::int64_t zeros) const;
  [[nodiscard]] std::strong_ordering compare_magnitude(const Number& other) const;
  [[nodiscard]] char digit(std::size_t index) const;

  // The value is sign * 0.<digits> * 10^exponent, where the digits are `first` and then `rest`.
  int sign_ = 0;
  std::int64_t exponent_ = 0;
  std::string_view first_;
  std::string_view rest_;
};

}  // namespace yamlx::values

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace yamlx::values {

/// A layout of Go's package "time": how it would write Mon Jan 2 15:04:05 MST 2006.
class TimeLayout {
 public:
  explicit TimeLayout(std::string_view layout);

  /// Whether Go would parse the text.
  [[nodiscard]] bool accepts(std::string_view text) const;

  enum class Part : std::uint8_t {
    Text,
    Year,
    Month,
    MonthName,
    Weekday,
    Day,
    YearDay,
    Hour,
    Hour12,
    Minute,
    Second,
    Fraction,
    Meridiem,
    ZoneName,
    Offset
  };

  struct Element {
    Part part;
    std::string spelling;
  };

 private:
  std::vector<Element> elements_;
};

}  // namespace yamlx::values

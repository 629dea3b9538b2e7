#pragma once

// Whether a text is in the lexical space of a datatype of XML Schema 1.1, part 2.

#include <cstdint>
#include <optional>
#include <string_view>

namespace yamlx::xsd {

bool is_decimal(std::string_view text);
bool is_long(std::string_view text);
bool is_date(std::string_view text);
bool is_time(std::string_view text);
bool is_date_time(std::string_view text);
bool is_duration(std::string_view text);

/// Which fields a type of dates or times has.
struct Fields {
  bool year = false;
  bool month = false;
  bool day = false;
  bool time = false;

  friend bool operator==(Fields, Fields) = default;
};

/// A date or a time. The fields that its type lacks are those of the first moment of a leap year.
struct Moment {
  std::string_view year = "1972";  ///< with its sign
  unsigned month = 1;
  unsigned day = 1;
  unsigned second_of_day = 0;
  std::string_view fraction{};  ///< the digits after the point
  std::optional<int> zone{};    ///< in minutes east
};

std::optional<Moment> moment_of(std::string_view text, Fields fields);

struct Duration {
  double months = 0;
  double seconds = 0;
};

std::optional<Duration> duration_of(std::string_view text);

}  // namespace yamlx::xsd

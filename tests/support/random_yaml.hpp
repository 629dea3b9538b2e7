#pragma once

#include <functional>
#include <string>

#include "support/pipeline.hpp"

namespace yamlx::test {

/// Checks a property with RapidCheck. CTest fixes the seed and the number of runs in RC_PARAMS.
void check_property(const std::function<void()>& property);

// These draw from RapidCheck, so they work only inside a property.

/// From 0 to `count` - 1.
std::size_t pick(std::size_t count);

/// A well-formed stream whose texts, styles and layouts are as awkward as can be.
void write_random_events(EventSink& sink);

/// Such a stream as YAML.
std::string random_yaml();

/// YAML with a few characters inserted or removed, so that it is often ill-formed.
std::string damaged_yaml();

/// For a failure's message: both texts around the place where they part. Empty if they are equal.
std::string first_difference(std::string_view expected, std::string_view found);

/// The data in the events, one on each line. Of a scalar's style it has only whether that makes it a string.
std::string meaning_of(const std::vector<Event>& events);

}  // namespace yamlx::test

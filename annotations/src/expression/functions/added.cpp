// The filters that a program adds. They work on copies, so that their interface shows nothing of tapes and
// arenas.

#include <fmt/core.h>

#include <stdexcept>

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations::expression {
namespace {

/// `size` is that of all the copies so far.
Data data_of(Workspace& work, const Datum& datum, std::size_t depth, std::uint64_t& size) {
  work.require_defined(datum);
  work.check_depth(depth);
  work.require_room(size += 2 * sizeof(Data) + (datum.is<Text>() ? datum.get<Text>().view.size() : 0));
  if (datum.is<Text>()) return {std::string(text_of(work, datum))};
  if (datum.is<bool>()) return {datum.get<bool>()};
  if (datum.is_number()) return datum.is_whole() ? Data{datum.whole()} : Data{datum.real()};
  if (datum.is<Null>()) return {};
  Data::Sequence items;
  Data::Mapping entries;
  if (datum.is_list()) {
    work.scan(datum, [&](const Datum& item) {
      items.push_back(data_of(work, item, depth + 1, size));
      return true;
    });
    return {std::move(items)};
  }
  work.scan_entries(datum, [&](const Datum& key, const Datum& value) {
    entries.emplace_back(text_of(work, key), data_of(work, value, depth + 1, size));
    size += entries.back().first.size();
    return true;
  });
  return {std::move(entries)};
}

Datum checked_text(Workspace& work, const std::string& text) {
  if (!is_utf8(text)) work.refuse("this filter has given a string that is not UTF-8");
  return work.text(text);
}

Datum datum_of_data(Workspace& work, const Data& data, std::size_t depth) {
  work.check_depth(depth);
  return std::visit(
      [&]<typename Kind>(const Kind& value) -> Datum {
        if constexpr (std::is_same_v<Kind, std::monostate>) {
          return Null();
        } else if constexpr (std::is_same_v<Kind, std::string>) {
          return checked_text(work, value);
        } else if constexpr (std::is_same_v<Kind, Data::Sequence>) {
          ListDraft list(work);
          for (const Data& item : value) list.add(datum_of_data(work, item, depth + 1));
          return list.finish();
        } else if constexpr (std::is_same_v<Kind, Data::Mapping>) {
          DictDraft dict(work);
          for (const auto& [key, child] : value)
            dict.set(checked_text(work, key), datum_of_data(work, child, depth + 1));
          return dict.finish();
        } else {
          return value;
        }
      },
      data.value);
}

}  // namespace

Datum apply_added_filter(Invocation& call) {
  std::uint64_t size = 0;
  FilterCall use{data_of(call.work, call.input, 0, size)};
  for (const Datum& argument : call.arguments.positional)
    use.arguments.push_back(data_of(call.work, argument, 0, size));
  for (std::size_t index = 0; index < call.arguments.keywords.size(); ++index)
    use.keywords.emplace(call.arguments.keywords[index],
                         data_of(call.work, call.arguments.named[index], 0, size));
  try {
    return datum_of_data(call.work, call.function.added->apply(use), 0);
  } catch (const std::invalid_argument& error) {
    call.work.refuse(fmt::format("{}: {}", call.function.name(), error.what()));
  } catch (const std::bad_variant_access&) {
    call.work.refuse(fmt::format("{} cannot take a value of this type", call.function.name()));
  }
}

}  // namespace yamlx::annotations::expression

#pragma once

// A graph as a series of nested nodes. The subject of each triple is the innermost open node, and a nested
// node's IRI follows from its parent's, its key and its index. So no IRI is built unless it is written.

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/position.hpp"
#include "yamlx/stream/sink.hpp"

namespace yamlx {

/// An IRI that a schema names, as an index into `Terms`.
enum class Term : std::uint32_t {};

class Terms {
 public:
  Term intern(std::string_view iri);
  [[nodiscard]] const std::string& iri(Term term) const { return iris_[static_cast<std::size_t>(term)]; }

 private:
  std::vector<std::string> iris_;
  std::map<std::string, Term, std::less<>> terms_;
};

inline constexpr std::string_view xsd_namespace = "http://www.w3.org/2001/XMLSchema#";

enum class TripleKind : std::uint8_t {
  RootStart,  ///< opens the node whose IRI is `text`
  NodeStart,  ///< the object is a nested node, which is now open
  NodeEnd,
  Literal,   ///< the object is `text`, with the datatype `object`
  Constant,  ///< the object is the term `object`
  Unmapped,  ///< a value that gave no triple, and has been reported
};

struct Triple {
  static constexpr std::uint64_t no_index = std::numeric_limits<std::uint64_t>::max();

  std::string_view text{};
  std::string_view key{};          ///< the subject's key that held the object
  std::uint64_t index = no_index;  ///< the object's place in the sequence under that key
  Position position{};             ///< of the object
  TripleKind kind = TripleKind::Literal;
  bool is_lone_item =
      false;  ///< a node that is written alone where a sequence may be; its IRI has the index 0
  Term predicate{};
  Term object{};
  std::uint32_t slot = 0;   ///< which of the subject's property mappings made the triple
  std::uint32_t shape = 0;  ///< for a node that opens: its node mapping
};

using TripleSink = Sink<Triple>;

}  // namespace yamlx

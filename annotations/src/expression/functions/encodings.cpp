// Base64 and hashes, of a text's UTF-8.

#include <fmt/format.h>
#include <nettle/base64.h>
#include <nettle/nettle-meta.h>

#include <bit>

#include "expression/function.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/lazy_library.hpp"

namespace yamlx::annotations::expression {
namespace {

struct Nettle {
  static const Nettle& instance() {
    static const Nettle loaded;
    return loaded;
  }

  LazyLibrary library{YAMLX_LIBNETTLE, "base64 or a hash"};
  decltype(&nettle_base64_encode_raw) encode =
      library.find<decltype(nettle_base64_encode_raw)>("nettle_base64_encode_raw");
  decltype(&nettle_base64_decode_init) begin =
      library.find<decltype(nettle_base64_decode_init)>("nettle_base64_decode_init");
  decltype(&nettle_base64_decode_update) decode =
      library.find<decltype(nettle_base64_decode_update)>("nettle_base64_decode_update");
  decltype(&nettle_base64_decode_final) finish =
      library.find<decltype(nettle_base64_decode_final)>("nettle_base64_decode_final");
  decltype(&nettle_lookup_hash) look_up = library.find<const nettle_hash*(const char*)>("nettle_lookup_hash");
};

Datum b64encode_filter(Invocation& call) {
  static_cast<void>(call.one_of(0, {"utf-8", "utf8", "UTF-8"}));
  const std::string_view text = call.input_text();
  const std::span<char> encoded = call.work.room_for_text(BASE64_ENCODE_RAW_LENGTH(text.size()));
  Nettle::instance().encode(encoded.data(), text.size(), std::bit_cast<const std::uint8_t*>(text.data()));
  return Text{{encoded.data(), encoded.size()}};
}

// Python passes over any character that is not of base64, and so decodes mistakes. Here only white space may
// be there.
Datum b64decode_filter(Invocation& call) {
  static_cast<void>(call.one_of(0, {"utf-8", "utf8", "UTF-8"}));
  const std::string_view text = call.input_text();
  std::string decoded(BASE64_DECODE_LENGTH(text.size()), '\0');
  std::size_t size = decoded.size();
  base64_decode_ctx state{};
  Nettle::instance().begin(&state);
  if (Nettle::instance().decode(&state, &size, std::bit_cast<std::uint8_t*>(decoded.data()), text.size(),
                                text.data()) == 0 ||
      Nettle::instance().finish(&state) == 0)
    call.refuse("base64", call.input);
  decoded.resize(size);
  if (!is_utf8(decoded)) call.refuse("the base64 of a text in UTF-8", call.input);
  return call.work.text(decoded);
}

Datum hashed(Invocation& call, std::string_view name) {
  const nettle_hash* const hash = Nettle::instance().look_up(lower_case(name).c_str());
  if (hash == nullptr) call.refuse("a hash such as md5, sha1, sha256 or sha512", Text{name});
  const std::string_view text = call.input_text();
  std::vector<std::max_align_t> state(hash->context_size / sizeof(std::max_align_t) + 1);
  std::vector<std::uint8_t> digest(hash->digest_size);
  hash->init(state.data());
  hash->update(state.data(), text.size(), std::bit_cast<const std::uint8_t*>(text.data()));
  hash->digest(state.data(), digest.size(), digest.data());
  return call.work.text(fmt::format("{:02x}", fmt::join(digest, "")));
}

}  // namespace

std::span<const Function> encoding_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "b64encode", b64encode_filter, {"encoding"}},
      {Filter, "b64decode", b64decode_filter, {"encoding"}},
      {Filter, "hash", [](Invocation& call) { return hashed(call, call.text(0, "sha1")); }, {"hashtype"}},
      {Filter, "checksum", [](Invocation& call) { return hashed(call, "sha1"); }},
  });
  return table;
}

}  // namespace yamlx::annotations::expression

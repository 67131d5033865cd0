#include "detcert/io/provenance/sha256.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>

#include <array>
#include <bit>

#include "detcert/io/files/descriptor.hpp"

namespace detcert {
namespace {

void require(bool succeeded) {
  if (!succeeded) throw ComputationError("OpenSSL could not compute a SHA-256 sum");
}

}  // namespace

Sha256::Sha256() : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
  require(context_ && EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) == 1);
}

Sha256& Sha256::add(std::string_view bytes) {
  require(EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()) == 1);
  return *this;
}

Sha256& Sha256::add_file(const std::filesystem::path& path, std::uintmax_t length) {
  if (!exists(path)) return *this;
  read_pieces(path, [&](std::string_view piece) {
    piece = piece.substr(0, length);
    add(piece);
    return (length -= piece.size()) > 0;
  });
  return *this;
}

std::string Sha256::hex() const {
  const Sha256 copy;
  std::array<unsigned char, 32> digest{};
  require(EVP_MD_CTX_copy_ex(copy.context_.get(), context_.get()) == 1 &&
          EVP_DigestFinal_ex(copy.context_.get(), digest.data(), nullptr) == 1);
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::string state_sha256(const FlowState& state) {
  static_assert(std::endian::native == std::endian::little);
  Sha256 sum;
  const auto add = [&](const double* values, std::size_t count) {
    sum.add({reinterpret_cast<const char*>(values), count * sizeof(double)});
  };
  add(&state.time, 1);
  add(&state.field.right, 1);
  add(state.x_s.data(), state.x_s.size());
  for (int i = 0; i < state.field.columns; ++i) add(state.field.column(i), state.field.rows);
  return sum.hex();
}

}  // namespace detcert

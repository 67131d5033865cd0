#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

#include <algorithm>

#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

void write_as_latin1(const void* /*context*/, UConverterToUnicodeArgs* out, const char* bytes,
                     std::int32_t count, UConverterCallbackReason reason, UErrorCode* status) {
  if (reason > UCNV_IRREGULAR) return;
  *status = U_ZERO_ERROR;
  const icu::UnicodeString letters(bytes, count, "latin1");
  ucnv_cbToUWriteUChars(out, letters.getBuffer(), letters.length(), 0, status);
}

std::string converted(std::string_view bytes, std::string_view encoding) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer converter(ucnv_open(encoding.data(), &status));
  if (encoding == "UTF-8")
    ucnv_setToUCallBack(converter.getAlias(), write_as_latin1, nullptr, nullptr, nullptr, &status);
  std::string text(bytes.size(), 0);
  // A first call that lacks room says how much is needed.
  while (U_SUCCESS(status) && !bytes.empty()) {
    text.resize(ucnv_toAlgorithmic(UCNV_UTF8, converter.getAlias(), text.data(),
                                   static_cast<int>(text.size()), bytes.data(),
                                   static_cast<int>(bytes.size()), &status));
    if (status != U_BUFFER_OVERFLOW_ERROR) break;
    status = U_ZERO_ERROR;
  }
  if (U_FAILURE(status)) throw ComputationError(std::string("ICU: ") + u_errorName(status));
  return text;
}

/// ICU's detector counts only where it is certain, since its guesses are made for prose.
const char* encoding_of(std::string_view bytes) {
  constexpr int certain = 100;
  constexpr std::size_t enough = 1024;
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(),
                 static_cast<int>(std::min(bytes.size(), enough)), &status);
  const UCharsetMatch* const match = ucsdet_detect(detector.getAlias(), &status);
  return match != nullptr && ucsdet_getConfidence(match, &status) == certain
             ? ucsdet_getName(match, &status)
             : "UTF-8";
}

}  // namespace

std::string as_utf8(std::string_view bytes) { return converted(bytes, "UTF-8"); }

std::string decode_text(std::string bytes) {
  bytes = converted(bytes, encoding_of(bytes));
  std::size_t kept = 0;
  for (std::string_view rest = bytes; !rest.empty();) {
    const auto take = [&](std::string_view start) {
      const bool found = rest.starts_with(start);
      if (found) rest.remove_prefix(start.size());
      return found;
    };
    if (take("\r\n") || take("\r")) {
      bytes[kept++] = '\n';
    } else if (take("\xC2\xA0")) {
      bytes[kept++] = ' ';
    } else if (take("\xE2\x88\x92")) {  // the typographic minus
      bytes[kept++] = '-';
    } else if (!take("\xEF\xBB\xBF") && !take("\x1A")) {  // a BOM, and DOS's end of file
      bytes[kept++] = rest.front();
      rest.remove_prefix(1);
    }
  }
  bytes.resize(kept);
  return bytes;
}

}  // namespace detcert

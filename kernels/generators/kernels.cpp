// Every kernel. binding.gyp compiles this file once for each instruction set, with VECTOR_BYTES and KERNEL_SET defined.
#include "dcmt.h"
#include "hybridtaus.h"
#include "lfsr113.h"
#include "mrg32k3a.h"
#include "mt19937.h"
#include "mtgp32.h"
#include "philox4x32.h"
#include "threefry4x32.h"
#include "toral.h"
#include "xorwow.h"

namespace {

constexpr Kernel KERNELS[] = {
    // <n, c, k, q, v, digit>, where p = 2^n − c.
    toralKernel<19, 1, 15, 28, 1, Digit::Top>("gm19"),
    toralKernel<29, 3, 4, 2, 1, Digit::Top>("gm29"),
    toralKernel<31, 1, 11, 14, 1, Digit::TopOrZero>("gm31"),
    toralKernel<51, 129, 256, 176, 4, Digit::Floor>("gm55"),
    toralKernel<61, 1, 24, 74, 1, Digit::Top>("gm61"),
    toralKernel<29, 3, 8, 48, 1, Digit::Floor>("gq58x1"),
    toralKernel<29, 3, 8, 48, 3, Digit::Floor>("gq58x3"),
    toralKernel<29, 3, 8, 48, 4, Digit::Floor>("gq58x4"),
    sectionKernel<Register<Lfsr113>>("lfsr113"),
    sectionKernel<Mrg32k3a>("mrg32k3a"),
    Twister<Mt19937, 624>::kernel("mt19937"),
    Counter<Philox4x32>::kernel("philox4x32"),
    Counter<Threefry4x32>::kernel("threefry4x32"),
    sectionKernel<Register<Xorwow>>("xorwow"),
    sectionKernel<Register<HybridTaus>>("hybridtaus"),
    Twister<Mtgp32, 521 / 32 + 1>::kernel("mtgp32-521"),
    Twister<Mtgp32, 607 / 32 + 1>::kernel("mtgp32-607"),
    Twister<Mtgp32, 1279 / 32 + 1>::kernel("mtgp32-1279"),
    Twister<Mtgp32, 3217 / 32 + 1>::kernel("mtgp32-3217"),
    Twister<Mtgp32, 4423 / 32 + 1>::kernel("mtgp32-4423"),
    Twister<Mtgp32, 11213 / 32 + 1>::kernel("mtgp32-11213"),
    Twister<Mtgp32, 23209 / 32 + 1>::kernel("mtgp32-23209"),
    Twister<Mtgp32, 44497 / 32 + 1>::kernel("mtgp32-44497"),
    Twister<Mtgp32, 110503 / 32 + 1>::kernel("mtgp32-110503"),
    Twister<Mtgp32, 216091 / 32 + 1>::kernel("mtgp32-216091"),
    dcmtKernel<521>("dcmt-521"),
    dcmtKernel<607>("dcmt-607"),
    dcmtKernel<1279>("dcmt-1279"),
    dcmtKernel<2203>("dcmt-2203"),
    dcmtKernel<2281>("dcmt-2281"),
    dcmtKernel<3217>("dcmt-3217"),
    dcmtKernel<4253>("dcmt-4253"),
    dcmtKernel<4423>("dcmt-4423"),
    dcmtKernel<9689>("dcmt-9689"),
    dcmtKernel<9941>("dcmt-9941"),
    dcmtKernel<11213>("dcmt-11213"),
    dcmtKernel<19937>("dcmt-19937"),
    dcmtKernel<21701>("dcmt-21701"),
    dcmtKernel<23209>("dcmt-23209"),
    dcmtKernel<44497>("dcmt-44497"),
};

}  // namespace

const KernelSet KERNEL_SET = {KERNELS, sizeof KERNELS / sizeof *KERNELS};

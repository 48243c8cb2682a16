// The kinds of test that take each word as one value.
#include "values/coupon-collector.h"
#include "values/gap.h"
#include "values/gcd.h"
#include "values/max-oft.h"
#include "values/run.h"
#include "values/sample-corr.h"
#include "values/sample-mean.h"
#include "values/sample-prod.h"
#include "values/savir2.h"
#include "values/simp-poker.h"
#include "values/sum-collector.h"
#include "values/weight-distrib.h"

KINDS(Values) = {
    KIND("CouponCollector", couponCollector),
    KIND("Gap", gap),
    KIND("GCD", gcd),
    KIND("MaxOft", maxOft),
    KIND("Run", run),
    KIND("SampleCorr", sampleCorr),
    KIND("SampleMean", sampleMean),
    KIND("SampleProd", sampleProd),
    KIND("Savir2", savir2),
    KIND("SimpPoker", simpPoker),
    KIND("SumCollector", sumCollector),
    KIND("WeightDistrib", weightDistrib),
    {},
};

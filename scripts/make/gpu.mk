# Long checks of the GPU kernels, and their cost.
.PHONY: test-browser test-gpu test-swiftshader bench-gpu-cost

test-browser: build
	$(PACKAGES) chromium libvulkan1
	$(TEST) test/long/browser.test.js

test-gpu: build
	$(TEST) $(GPU_TESTS) test/long/gpu-cases.test.js
	$(PRAND) bench --backend gpu

test-swiftshader: build
	$(PACKAGES) chromium-common libvulkan1
	VK_DRIVER_FILES=/usr/lib/chromium/vk_swiftshader_icd.json PRAND_GPU=swiftshader $(TEST) $(GPU_TESTS)

GPU_COST := .work/gpu-cost

$(GPU_COST)/radeon.json: scripts/unpack-gpu-compiler.sh
	$< $(GPU_COST)

$(GPU_COST)/pipeline: bench/gpu-pipeline.c $(GPU_COST)/radeon.json
	$(CC) -Wall -Wextra -Werror -I$(GPU_COST)/root/usr/include $< -o $@ \
		-L$(GPU_COST)/root/usr/lib/x86_64-linux-gnu -lvulkan

# ARGS can name generators and MTGP32 tables (.csv), or a file of WGSL and its entry point.
bench-gpu-cost: build $(GPU_COST)/pipeline
	$(BENCH) bench/gpu-cost.ts $(ARGS)

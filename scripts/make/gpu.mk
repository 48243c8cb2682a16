# Long checks of the GPU kernels.
.PHONY: test-browser test-gpu test-swiftshader

test-browser: build
	$(PACKAGES) chromium libvulkan1
	$(TEST) test/long/browser.test.js

test-gpu: build
	$(TEST) $(GPU_TESTS) test/long/gpu-width.test.js
	$(PRAND) bench --backend gpu

test-swiftshader: build
	$(PACKAGES) chromium-common libvulkan1
	VK_DRIVER_FILES=/usr/lib/chromium/vk_swiftshader_icd.json PRAND_GPU=swiftshader $(TEST) $(GPU_TESTS)

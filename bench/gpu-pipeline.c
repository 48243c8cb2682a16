// gpu-pipeline FILE.spv: builds a compute pipeline, so that the driver prints its code and statistics.
#include <stdio.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

#define MUST(call) \
  if (call) return fputs(#call " failed\n", stderr), 1
#define INFO(Type, TAG, ...) (&(Vk##Type){.sType = VK_STRUCTURE_TYPE_##TAG, __VA_ARGS__})

enum { BINDINGS = 8 };

int main(int count, char **arguments) {
  static uint32_t code[1 << 22];
  FILE *const file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  MUST(file == NULL);
  const size_t size = fread(code, 1, sizeof code, file);

  VkInstance instance;
  VkPhysicalDevice gpu;
  VkDevice device;
  const VkApplicationInfo *application = INFO(ApplicationInfo, APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3);
  MUST(vkCreateInstance(INFO(InstanceCreateInfo, INSTANCE_CREATE_INFO, .pApplicationInfo = application), 0, &instance));
  MUST(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &gpu));
  const VkDeviceQueueCreateInfo *queue =
      INFO(DeviceQueueCreateInfo, DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &(float){1});
  MUST(vkCreateDevice(gpu,
                      INFO(DeviceCreateInfo, DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = queue),
                      0, &device));

  // Uniform and storage buffers have the same descriptor on this hardware.
  VkDescriptorSetLayoutBinding bindings[BINDINGS];
  for (int i = 0; i < BINDINGS; i++) {
    bindings[i] =
        (VkDescriptorSetLayoutBinding){i, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT, 0};
  }
  VkDescriptorSetLayout set;
  VkPipelineLayout layout;
  VkShaderModule module;
  VkPipeline pipeline;
  MUST(vkCreateDescriptorSetLayout(device,
                                   INFO(DescriptorSetLayoutCreateInfo, DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                        .bindingCount = BINDINGS, .pBindings = bindings),
                                   0, &set));
  MUST(vkCreatePipelineLayout(
      device, INFO(PipelineLayoutCreateInfo, PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1, .pSetLayouts = &set), 0,
      &layout));
  MUST(vkCreateShaderModule(
      device, INFO(ShaderModuleCreateInfo, SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = code), 0, &module));
  const VkPipelineShaderStageCreateInfo *stage =
      INFO(PipelineShaderStageCreateInfo, PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = VK_SHADER_STAGE_COMPUTE_BIT,
           .module = module, .pName = "dawn_entry_point");
  // The driver has printed shaders of its own by now.
  fputs("@@START\n", stderr);
  MUST(vkCreateComputePipelines(
      device, 0, 1, INFO(ComputePipelineCreateInfo, COMPUTE_PIPELINE_CREATE_INFO, .layout = layout, .stage = *stage), 0,
      &pipeline));
  _exit(0);
}

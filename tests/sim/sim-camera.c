// SPDX-License-Identifier: GPL-2.0-only
/*
 * A camera that has nothing but a flash. As a real one, it has no device nodes
 * until the LED that its flash-leds names has registered with V4L2.
 */

#include <linux/module.h>
#include <media/v4l2-async.h>
#include <media/v4l2-device.h>

#include "sim.h"

struct sim_camera {
	struct v4l2_device v4l2;
	struct v4l2_async_notifier notifier;
};

static int sim_camera_complete(struct v4l2_async_notifier *notifier)
{
	return v4l2_device_register_subdev_nodes(notifier->v4l2_dev);
}

static const struct v4l2_async_notifier_operations sim_camera_ops = {
	.complete = sim_camera_complete,
};

static void sim_camera_remove(void *data)
{
	struct sim_camera *camera = data;

	v4l2_async_nf_unregister(&camera->notifier);
	v4l2_async_nf_cleanup(&camera->notifier);
	v4l2_device_unregister(&camera->v4l2);
}

static int sim_camera_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_camera *camera;
	struct fwnode_handle *led;
	int ret;

	camera = devm_kzalloc(dev, sizeof(*camera), GFP_KERNEL);
	if (!camera)
		return -ENOMEM;

	ret = v4l2_device_register(dev, &camera->v4l2);
	if (ret)
		return ret;

	v4l2_async_nf_init(&camera->notifier, &camera->v4l2);
	camera->notifier.ops = &sim_camera_ops;

	ret = devm_add_action_or_reset(dev, sim_camera_remove, camera);
	if (ret)
		return ret;

	led = fwnode_find_reference(dev_fwnode(dev), "flash-leds", 0);
	if (IS_ERR(led))
		return PTR_ERR(led);

	ret = PTR_ERR_OR_ZERO(v4l2_async_nf_add_fwnode(&camera->notifier, led,
						       struct v4l2_async_connection));
	fwnode_handle_put(led);
	if (ret)
		return ret;

	return v4l2_async_nf_register(&camera->notifier);
}

static const struct of_device_id sim_camera_of_match[] = {
	{ .compatible = "lv52xx-sim,camera" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_camera_of_match);

struct platform_driver sim_camera_driver = {
	.driver = {
		.name = "lv52xx-sim-camera",
		.of_match_table = sim_camera_of_match,
	},
	.probe = sim_camera_probe,
};

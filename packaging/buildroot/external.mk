# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_LV52XX_PATH)/package/lv52xx/lv52xx.mk
